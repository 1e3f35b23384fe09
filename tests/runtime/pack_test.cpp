#include <cstring>
#include <random>

#include "runtime/format/opcodes.h"
#include "runtime/pack/pack_data.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

const Files kContent = {
    {"charms/a.json",
     R"j({"Iron Ward": {"name": "Iron Ward", "element": "ice", "effect": {"turns": 2,
       "on_pick": ["foreach $x in [1, a]:", ["say: str('{}', $x) $owner.health"], "return func_call(max: 1 2)"]}},
       "hidden": {}})j"},
    {"aliases.json", R"({"ward": "guard", "guard": "ironward", "hidden": "ward"})"}};

Bytes packBytes() { return compileFiles(kContent, arenaOptions()).pack.value(); }

void reseal(Bytes& bytes) {
  const std::size_t size = bytes.size() - detail::kChecksumSize;
  const detail::Hash128 checksum = detail::hash128(bytes.data(), size);
  std::memcpy(bytes.data() + size, &checksum, detail::kChecksumSize);
}

template <typename T>
void overwrite(const void* place, const T& value) {
  std::memcpy(const_cast<void*>(place), &value, sizeof value);
}

TEST(Pack, FindsEntriesByNameAndAlias) {
  const Pack pack = buildPack(kContent, arenaOptions());
  for (const char* name : {"ironward", "Iron Ward", "ward", "hidden"}) {
    EXPECT_EQ(pack.find("charm", name).value().id(), "ironward") << name;
  }
  EXPECT_FALSE(pack.find("charm", "name"));
  EXPECT_FALSE(pack.find("spell", "ironward"));
  EXPECT_EQ(pack.entries("charm").size(), 2U);
  EXPECT_TRUE(pack.event("on_invoke").value().hasTrait("rare"));
  EXPECT_FALSE(pack.event("Invoked"));
}

TEST(Pack, GivesTypedFields) {
  const Pack pack = buildPack(kContent, arenaOptions());
  const Entry ward = pack.find("charm", "ward").value();
  EXPECT_EQ(ward["cost"].integer(), 1);
  EXPECT_EQ(ward["element"].text(), "Frost");
  EXPECT_EQ(ward["element"].enumerator(), 1U);
  EXPECT_FALSE(ward["name"].integer());
  EXPECT_FALSE(ward["nothing"]["deeper"].at(3));
  const Effect effect = ward["effect"].effect().value();
  EXPECT_EQ(effect["turns"].integer(), 2);
  EXPECT_EQ(effect.entry(), ward);
  EXPECT_TRUE(effect.listensTo(pack.event("Pick").value()));
  EXPECT_FALSE(effect.listensTo(pack.event("Strike").value()));
  EXPECT_FALSE(effect.hasCallback(pack.event("Pick").value(), pack.prefix("foe").value()));
}

TEST(Pack, NamesTheFileAndTheCause) {
  const Workspace workspace;
  const Bytes whole = packBytes();
  const std::string bytes(whole.begin(), whole.end());
  std::string altered = bytes;
  altered[altered.size() / 2] ^= 1;
  for (const auto& [contents, cause] : Cases{{"", "empty"},
                                             {"{\"json\": true}", "not a pack"},
                                             {bytes.substr(0, 12), "truncated"},
                                             {bytes.substr(0, bytes.size() - 1), "truncated"},
                                             {altered, "altered"}}) {
    const std::string path = workspace.write("bad.fxdb", contents);
    EXPECT_THAT(Pack::open(path).error(), AllOf(StartsWith(path), HasSubstr(cause)));
  }
  EXPECT_THAT(Pack::open(workspace.path("none")).error(), HasSubstr("No such file"));
  EXPECT_THAT(Pack::open(workspace.path(".")).error(), HasSubstr("folder"));
}

TEST(Pack, RefusesANewerVersionEvenWhenTrusted) {
  Bytes bytes = packBytes();
  overwrite(
      flatbuffers::GetRoot<flatbuffers::Table>(bytes.data())->GetAddressOf(fb::Pack::VT_VERSION),
      detail::kPackVersion + 1);
  reseal(bytes);
  EXPECT_THAT(Pack::fromBytes(bytes).error(), HasSubstr("newer"));
  EXPECT_THAT(Pack::fromBytes(bytes, Trust::Trusted).error(), HasSubstr("newer"));
}

TEST(Pack, ATrustedOpenSkipsTheChecksum) {
  Bytes bytes = packBytes();
  bytes.back() ^= 1;
  EXPECT_FALSE(Pack::fromBytes(bytes));
  EXPECT_TRUE(Pack::fromBytes(bytes, Trust::Trusted));
}

TEST(Pack, RefusesCodeThatReachesOutside) {
  using detail::Op;
  const auto make = [](Op op, int a, int b, int c) {
    return fb::Instruction(static_cast<int>(op), a, b, c);
  };
  for (const fb::Instruction& bad :
       {make(Op::Move, 999, 0, 0), make(Op::Move, 0, 0xFFFF, 0), make(Op::Jump, 0, 999, 0),
        make(Op::Call, 0, 0, 99), make(Op::List, 0, 1, 999), make(Op::GetMember, 0, 0, 99),
        make(Op::LoadGlobal, 0, 9, 0), make(static_cast<Op>(999), 0, 0, 0)}) {
    Bytes bytes = packBytes();
    overwrite(fb::GetPack(bytes.data())->code()->Get(0), bad);
    reseal(bytes);
    EXPECT_THAT(Pack::fromBytes(bytes).error(), HasSubstr("its code is invalid")) << bad.op();
  }
}

TEST(Pack, RefusesAPaletteMapThatReachesOutside) {
  const Bytes original = compile({.roots = {projectFile("content")}})->pack.value();
  const auto wordsOf = [](const Bytes& bytes) {
    return detail::spanOf(fb::GetPack(bytes.data())->data());
  };
  const Pack pack = *Pack::fromBytes(original);
  std::size_t header = 0;
  for (const Entry species : pack.entries("species")) {
    const std::size_t place = detail::PackAccess::datum(species["learnset"]).payload();
    const bool hasPalette =
        detail::Datum(wordsOf(original)[place]).tag() == detail::DatumTag::PaletteMap;
    header = hasPalette ? place : header;
  }
  ASSERT_NE(header, 0U);
  // Too many pairs, a value beyond the palette, and a key that is no string.
  for (const auto& [offset, word] : {std::pair(1U, 9999U), {2U, 0xFFU}, {2U, 0xFFFFFF00U}}) {
    Bytes bytes = original;
    overwrite(&wordsOf(bytes)[header + offset], word);
    reseal(bytes);
    EXPECT_THAT(Pack::fromBytes(bytes).error(), HasSubstr("its data is invalid")) << word;
  }
}

TEST(Pack, OpensDeeplyNestedData) {
  const Workspace workspace;
  CompileOptions options;
  options.apiFile = workspace.write("api.json", R"({"name": "dolls",
    "records": {"doll": {"fields": {"inner": {"type": "doll?"}, "tags": {"type": "list<u8>?"}}}},
    "kinds": {"toy": {"folder": "toys", "fields": {"inner": {"type": "doll"}}}}})");
  for (std::size_t depth = 10; depth <= 20; ++depth) {
    const std::string dolls =
        repeat(R"({"inner": )", depth) + R"({"tags": []})" + repeat("}", depth);
    const Pack pack = buildPack({{"toys/a.json", R"({"a": )" + dolls + "}"}}, options);
    Field doll = pack.entries("toy")[0].fields();
    for (std::size_t level = 0; level < depth; ++level) {
      doll = doll["inner"];
    }
    EXPECT_TRUE(doll["tags"]) << depth;
  }
}

TEST(Pack, RefusesAReferenceToWhatIsNoBlockOfItsKind) {
  const Bytes original = packBytes();
  const fb::Entry& entry = *fb::GetPack(original.data())->entries()->Get(0);
  const detail::Datum fields(entry.fields());
  using enum detail::DatumTag;
  // Itself, its own middle, another tag, and beyond the end.
  for (const detail::Datum bad : {fields, detail::Datum(Record, fields.payload() - 1),
                                  detail::Datum(Wide, 0), detail::Datum(List, 9'999'999)}) {
    Bytes bytes = original;
    overwrite(&detail::spanOf(fb::GetPack(bytes.data())->data())[fields.payload() + 1], bad.word());
    reseal(bytes);
    EXPECT_THAT(Pack::fromBytes(bytes).error(), HasSubstr("its data is invalid")) << bad.word();
  }
}

TEST(Pack, RefusesAnIndexThatWouldBeSlowToSearch) {
  Bytes bytes = compileFiles(moveFile("")).pack.value();
  for (const std::uint32_t& slot :
       detail::spanOf(fb::GetPack(bytes.data())->string_index()).first(512)) {
    overwrite(&slot, 0U);
  }
  reseal(bytes);
  EXPECT_THAT(Pack::fromBytes(bytes).error(), HasSubstr("its string table is invalid"));
}

TEST(Pack, RefusesDeclarationsThatRepeatOneHugeName) {
  const std::string name(1 << 20, 'x');
  Bytes bytes =
      compileFiles({{"abilities/a.json", R"({"a": {"flags": [], "name": ")" + name + "\"}}"}})
          .pack.value();
  const detail::Symbol huge = detail::PackData({bytes, nullptr}).findSymbol(name);
  for (const fb::Shape& shape : detail::spanOf(fb::GetPack(bytes.data())->api()->shapes())) {
    overwrite(&shape, fb::Shape(0, 0, 0, 0, huge, detail::kNone, false, false));
  }
  reseal(bytes);
  EXPECT_THAT(Pack::fromBytes(bytes).error(), HasSubstr("its API is invalid"));
}

TEST(Pack, WhateverPassesVerificationRunsSafely) {
  const Bytes original = packBytes();
  Arena arena("{}");
  const Host host = arena.makeHost();
  std::mt19937 random(1);
  int refused = 0;
  int ran = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    Bytes bytes = original;
    bytes[random() % bytes.size()] ^= static_cast<std::uint8_t>(1U << (random() % 8));
    reseal(bytes);
    const Result<Pack> pack = Pack::fromBytes(bytes);
    refused += pack ? 0 : 1;
    const std::optional<Entry> entry = pack ? pack->find("charm", "ward") : std::nullopt;
    if (!entry || !(*entry)["effect"].effect() || !pack->event("Pick")) {
      continue;
    }
    if (Result<Machine> machine =
            Machine::create(*pack, host, {.limits = {9999, 4, 9999}, .lenient = true})) {
      const Listener listener{*(*entry)["effect"].effect(), machine->createState(),
                              machine->value(&arena.bo)};
      machine->describe(machine->run(*pack->event("Pick"), listener).value);
      ++ran;
    }
  }
  EXPECT_GT(refused, 500);
  EXPECT_GT(ran, 500);
}

TEST(Pack, SurvivesItsFileBeingReplaced) {
  const Workspace workspace;
  const std::string path = workspace.path("game.fxdb");
  ASSERT_FALSE(writePack(path, packBytes()));
  const Pack old = *Pack::open(path);
  ASSERT_FALSE(
      writePack(path, compileFiles({{"charms/a.json", "{}"}}, arenaOptions()).pack.value()));
  EXPECT_EQ(old.find("charm", "ward").value()["name"].text(), "Iron Ward");
  EXPECT_THAT(Pack::open(path)->entries("charm"), IsEmpty());
}

TEST(Pack, IsAPlainFlatBuffer) {
  const Workspace workspace;
  ASSERT_FALSE(writePack(workspace.path("game.fxdb"), packBytes()));
  const CommandResult flatc =
      workspace.shell("flatc --json '" + projectFile("schema/fxdb.fbs") + "' -- game.fxdb");
  EXPECT_EQ(flatc.status, 0) << flatc.err;
  EXPECT_THAT(workspace.read("game.json"), AllOf(HasSubstr("version: 1"), HasSubstr("call_sites")));
}

}  // namespace
}  // namespace fxdb::test
