#include "runtime/format/accents.h"

#include <algorithm>
#include <array>

namespace fxdb::detail {
namespace {

constexpr auto kAccents = std::to_array<Accent>({
    {0x300, u"AEINOUWYaeinouwyÂÊÔÜâêôüĂăĒēŌōƠơƯưЕИеи", u"ÀÈÌǸÒÙẀỲàèìǹòùẁỳẦỀỒǛầềồǜẰằḔḕṐṑỜờỪừЀЍѐѝ"},
    {0x301,
     u"ACEGIKLMNOPRSUWYZacegiklmnoprsuwyzÂÅÆÇÊÏÔÕØÜâåæçêïôõøüĂăĒēŌōŨũƠơƯưΑΕΗΙΟΥΩαεηιουω"
     u"ϊϋϒГКгк",
     u"ÁĆÉǴÍḰĹḾŃÓṔŔŚÚẂÝŹáćéǵíḱĺḿńóṕŕśúẃýźẤǺǼḈẾḮỐṌǾǗấǻǽḉếḯốṍǿǘẮắḖḗṒṓṸṹỚớỨứΆΈΉΊΌΎΏάέήίόύώ"
     u"ΐΰϓЃЌѓќ"},
    {0x302, u"ACEGHIJOSUWYZaceghijosuwyzẠạẸẹỌọ", u"ÂĈÊĜĤÎĴÔŜÛŴŶẐâĉêĝĥîĵôŝûŵŷẑẬậỆệỘộ"},
    {0x303, u"AEINOUVYaeinouvyÂÊÔâêôĂăƠơƯư", u"ÃẼĨÑÕŨṼỸãẽĩñõũṽỹẪỄỖẫễỗẴẵỠỡỮữ"},
    {0x304, u"AEGIOUYaegiouyÄÆÕÖÜäæõöüǪǫȦȧȮȯИУиуḶḷṚṛ", u"ĀĒḠĪŌŪȲāēḡīōūȳǞǢȬȪǕǟǣȭȫǖǬǭǠǡȰȱӢӮӣӯḸḹṜṝ"},
    {0x306, u"AEGIOUaegiouȨȩАЕЖИУаежиуẠạ", u"ĂĔĞĬŎŬăĕğĭŏŭḜḝӐӖӁЙЎӑӗӂйўẶặ"},
    {0x307, u"ABCDEFGHIMNOPRSTWXYZabcdefghmnoprstwxyzŚśŠšſṢṣ",
     u"ȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżṤṥṦṧẛṨṩ"},
    {0x308, u"AEHIOUWXYaehiotuwxyÕõŪūΙΥιυϒІАЕЖЗИОУЧЫЭаежзиоучыэіӘәӨө",
     u"ÄËḦÏÖÜẄẌŸäëḧïöẗüẅẍÿṎṏṺṻΪΫϊϋϔЇӒЁӜӞӤӦӰӴӸӬӓёӝӟӥӧӱӵӹӭїӚӛӪӫ"},
    {0x309, u"AEIOUYaeiouyÂÊÔâêôĂăƠơƯư", u"ẢẺỈỎỦỶảẻỉỏủỷẨỂỔẩểổẲẳỞởỬử"},
    {0x30A, u"AUauwy", u"ÅŮåůẘẙ"},
    {0x30B, u"OUouУу", u"ŐŰőűӲӳ"},
    {0x30C, u"ACDEGHIKLNORSTUZacdeghijklnorstuzÜüƷʒ", u"ǍČĎĚǦȞǏǨĽŇǑŘŠŤǓŽǎčďěǧȟǐǰǩľňǒřšťǔžǙǚǮǯ"},
    {0x30F, u"AEIORUaeioruѴѵ", u"ȀȄȈȌȐȔȁȅȉȍȑȕѶѷ"},
    {0x311, u"AEIORUaeioru", u"ȂȆȊȎȒȖȃȇȋȏȓȗ"},
    {0x31B, u"OUou", u"ƠƯơư"},
    {0x323, u"ABDEHIKLMNORSTUVWYZabdehiklmnorstuvwyzƠơƯư",
     u"ẠḄḌẸḤỊḲḶṂṆỌṚṢṬỤṾẈỴẒạḅḍẹḥịḳḷṃṇọṛṣṭụṿẉỵẓỢợỰự"},
    {0x324, u"Uu", u"Ṳṳ"},
    {0x325, u"Aa", u"Ḁḁ"},
    {0x326, u"STst", u"ȘȚșț"},
    {0x327, u"CDEGHKLNRSTcdeghklnrst", u"ÇḐȨĢḨĶĻŅŖŞŢçḑȩģḩķļņŗşţ"},
    {0x328, u"AEIOUaeiou", u"ĄĘĮǪŲąęįǫų"},
    {0x32D, u"DELNTUdelntu", u"ḒḘḼṊṰṶḓḙḽṋṱṷ"},
    {0x32E, u"Hh", u"Ḫḫ"},
    {0x330, u"EIUeiu", u"ḚḬṴḛḭṵ"},
    {0x331, u"BDKLNRTZbdhklnrtz", u"ḆḎḴḺṈṞṮẔḇḏẖḵḻṉṟṯẕ"},
    {0x3099,
     u"うかきくけこさしすせそたちつてとはひふへほゝウカキクケコ"
     u"サシスセソタチツテトハヒフヘホワヰヱヲヽ",
     u"ゔがぎぐげござじずぜぞだぢづでどばびぶべぼゞヴガギグゲゴ"
     u"ザジズゼゾダヂヅデドバビブベボヷヸヹヺヾ"},
    {0x309A, u"はひふへほハヒフヘホ", u"ぱぴぷぺぽパピプペポ"},
});

static_assert(std::ranges::all_of(kAccents, [](const Accent& accent) {
  return accent.plain.size() == accent.composed.size();
}));

/// The mark from U+0300 to U+036F that the text starts with, or 0.
char16_t leadingMark(std::string_view text) {
  if (text.size() < 2 || (text[0] != '\xCC' && text[0] != '\xCD')) {
    return 0;
  }
  const auto mark = static_cast<char16_t>(((text[0] & 0x1F) << 6) | (text[1] & 0x3F));
  switch (mark) {
    // Unicode has a second number for these three.
    case 0x340:
      return 0x300;
    case 0x341:
      return 0x301;
    case 0x344:
      return 0x308;
    default:
      return mark < 0x370 ? mark : char16_t{0};
  }
}

}  // namespace

std::span<const Accent> allAccents() { return kAccents; }

bool takesAccent(char letter, std::string_view after) {
  // Marks above and below a letter may come in either order.
  for (; leadingMark(after) != 0; after.remove_prefix(2)) {
    const auto accent = std::ranges::find(kAccents, leadingMark(after), &Accent::mark);
    if (accent != kAccents.end() &&
        accent->plain.find(static_cast<char16_t>(letter)) != std::u16string_view::npos) {
      return true;
    }
  }
  return false;
}

}  // namespace fxdb::detail
