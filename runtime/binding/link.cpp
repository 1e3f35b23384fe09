#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "runtime/binding/bindings.h"
#include "runtime/binding/signatures.h"
#include "runtime/format/names.h"
#include "runtime/vm/standard_library.h"

namespace fxdb::detail {
namespace {

template <typename T>
const T* findByName(const Bindings::ByName<T>& table, std::string_view name) {
  const auto found = table.find(name);
  return found == table.end() ? nullptr : &found->second;
}

std::string joinWords(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) {
    text += concat(text.empty() ? "" : ", ", word);
  }
  return text;
}

class Linker {
 public:
  Linker(const Pack& pack, const Bindings& bindings)
      : opened_(pack), pack_(PackAccess::data(pack)), bindings_(bindings) {}

  Result<Linkage> link(bool lenient) {
    linkTypes();
    reserveExpectations();
    linkFunctions();
    linkEvents();
    linkMembers();
    checkExpectations();
    // Everything that another game's pack uses would be listed as missing, which tells nobody
    // anything.
    if (!lenient && !isAnotherApi()) {
      findMissingFunctions();
      findMissingMembers();
    }
    if (!problems_.empty()) {
      return Error{describeProblems(), ErrorCode::Mismatch};
    }
    linkage_.onError = bindings_.onError;
    linkage_.randomSource = bindings_.randomSource;
    return std::move(linkage_);
  }

 private:
  std::string describeProblems() const {
    std::string text = concat("the host does not fit the pack, which was built for the API '",
                              pack_.text(pack_.api->name()), "':");
    for (const std::string& problem : problems_) {
      text += concat("\n  ", problem);
    }
    return text;
  }

  bool isAnotherApi() const { return !bindings_.api.empty() && bindings_.api != opened_.apiName(); }

  void checkExpectations() {
    if (isAnotherApi()) {
      problems_.insert(concat("API: the host is for '", bindings_.api, "'"));
      for (const auto& [name, callable] : bindings_.functions) {
        const auto isNamed = [&, wanted = name](const fb::Function* each) {
          return pack_.text(each->name()) == wanted;
        };
        if (std::none_of(pack_.api->functions()->begin(), pack_.api->functions()->end(), isNamed)) {
          problems_.insert(concat("function ", name, ": not in the pack's API"));
        }
      }
    }
    for (const auto& [name, arguments] : bindings_.events) {
      if (const auto mismatch = findEventMismatch(opened_, linkage_, name, arguments)) {
        problems_.insert(concat("event ", name, ": ", *mismatch));
      }
    }
    for (const auto& [kind, fields] : bindings_.fields) {
      for (const auto& [name, type] : fields) {
        if (const auto mismatch = findFieldMismatch(pack_, linkage_, kind, name, type)) {
          problems_.insert(concat("field ", kind, ".", name, ": ", *mismatch));
        }
      }
    }
  }

  void linkTypes() {
    for (TypeId type = kFirstNamedType; type < pack_.typeCount(); ++type) {
      if (const HostType* bound = findByName(bindings_.types, pack_.typeName(type))) {
        linkType(type, *bound);
      }
    }
    // Only now, since a record may hold any of the other types.
    for (NativeBinding& native : linkage_.natives.all()) {
      if (native.kind == ValueKind::Record) {
        linkRecord(native);
      }
    }
  }

  void linkType(TypeId type, const HostType& bound) {
    struct Form {
      fb::Form declared;
      ValueKind kind;
      std::string_view name;
    };
    static constexpr std::array<Form, 3> kForms = {{
        {fb::Form::Handle, ValueKind::Handle, "a handle"},
        {fb::Form::Enumeration, ValueKind::Enumerator, "an enumeration"},
        {fb::Form::Record, ValueKind::Record, "a record"},
    }};
    const Form& form = kForms[static_cast<std::size_t>(bound.form)];
    const std::string_view name = pack_.typeName(type);
    if (pack_.type(type).form() != form.declared) {
      problems_.insert(concat("type ", name, ": it is not ", form.name));
      return;
    }
    const NativeBinding* earlier = linkage_.natives.find(bound.key);
    if (earlier != nullptr && earlier->host.key.address == bound.key.address &&
        !extendsType(pack_, type, earlier->type)) {
      problems_.insert(concat("type ", name, ": its C++ type already stands for ",
                              pack_.typeName(earlier->type)));
    }
    checkEnumerators(name, type, bound.values);
    linkage_.natives.add({type, form.kind, bound});
  }

  /// Puts the struct's members in the record's order.
  void linkRecord(NativeBinding& native) {
    std::vector<RecordMember> left = std::exchange(native.host.members, {});
    const auto report = [&](std::string_view member, std::string_view problem) {
      problems_.insert(concat("member ", pack_.typeName(native.type), ".", member, ": ", problem));
    };
    for (const fb::Member& member : spanOf(pack_.type(native.type).members())) {
      const std::string_view name = pack_.text(member.name());
      const auto bound = std::ranges::find(left, name, &RecordMember::name);
      if (bound == left.end()) {
        report(name, "not bound");
        continue;
      }
      if (const auto mismatch = findMemberMismatch(pack_, linkage_, member, bound->type)) {
        report(name, *mismatch);
      }
      native.host.members.push_back(std::move(*bound));
      left.erase(bound);
    }
    for (const RecordMember& member : left) {
      report(member.name, "not in the pack's API, or bound twice");
    }
  }

  void checkEnumerators(std::string_view name, TypeId type, const std::vector<std::string>& bound) {
    std::vector<std::string> declared;
    for (const Symbol value : spanOf(pack_.type(type).values())) {
      declared.emplace_back(pack_.text(value));
    }
    if (!std::ranges::equal(declared, bound, equalsIgnoringCase)) {
      problems_.insert(concat("enumeration ", name, ": the pack has ", joinWords(declared),
                              ", but the host has ", joinWords(bound)));
    }
  }

  /// `subject` gives the name for a message.
  template <typename Subject>
  BoundCallable adopt(const Callable& callable, const Subject& subject,
                      std::span<const Declared> parameters, const fb::Shape* result) {
    if (callable.thunk == nullptr) {
      return {};
    }
    if (const auto mismatch = findMismatch(pack_, linkage_, callable, parameters, result)) {
      problems_.insert(concat(subject(), ": ", *mismatch));
    }
    if (callable.closure.use_count() != 0) {
      linkage_.closures.push_back(callable.closure);
    }
    return {callable.thunk, callable.closure.get(), callable.direct};
  }

  void reserveExpectations() {
    std::size_t count = 0;
    for (const fb::Function* function : *pack_.api->functions()) {
      count += function->parameters()->size();
    }
    for (const fb::Event* event : *pack_.api->events()) {
      count += event->arguments()->size();
    }
    linkage_.expectations = std::make_unique<Expectation[]>(count);
    nextExpectation_ = linkage_.expectations.get();
  }

  /// For parameters or arguments.
  template <typename Declarations>
  std::span<Expectation> expect(const Declarations& declarations) {
    Expectation* first = nextExpectation_;
    for (const auto& declared : declarations) {
      *nextExpectation_++ = expectationOf(pack_, pack_.shapes[declared.shape()]);
    }
    return {first, nextExpectation_};
  }

  void linkEvents() {
    linkage_.events.reserve(pack_.api->events()->size());
    for (const fb::Event* event : *pack_.api->events()) {
      const auto arguments = spanOf(event->arguments());
      const std::size_t most = event->custom_inputs() ? kMaxEventArguments : arguments.size();
      linkage_.events.push_back({arguments, expect(arguments).data(),
                                 &pack_.shapes[event->result()], event->variable_count(),
                                 static_cast<std::uint32_t>(most)});
    }
  }

  void linkFunctions() {
    linkage_.functions.reserve(pack_.api->functions()->size());
    for (const fb::Function* function : *pack_.api->functions()) {
      const std::string_view name = pack_.text(function->name());
      const auto parameters = spanOf(function->parameters());
      const std::span<Expectation> expectations = expect(parameters);
      const Callable* bound = findByName(bindings_.functions, name);
      BoundCallable callable = bound == nullptr ? BoundCallable{findStandardFunction(name)}
                                                : adoptFunction(*function, *bound);
      if (callable.direct != nullptr && !narrow(expectations, bound->parameters)) {
        callable.direct = nullptr;
      }
      linkage_.functions.push_back({callable, parameters, expectations.data()});
    }
  }

  /// Limits expectations to what a direct thunk can take. False if they are for other types.
  bool narrow(std::span<Expectation> expectations, std::span<const NativeType> natives) const {
    const auto agree = [this](const Expectation& expectation, const NativeType& native) {
      return expectation.meta == metaOfNative(native);
    };
    if (!std::ranges::equal(expectations, natives, agree)) {
      return false;
    }
    for (std::size_t index = 0; index < natives.size(); ++index) {
      expectations[index] = expectations[index].within(natives[index].min, natives[index].max);
    }
    return true;
  }

  /// Of the values that a parameter of a direct thunk takes.
  std::optional<std::int64_t> metaOfNative(const NativeType& native) const {
    if (native.category != NativeType::Category::Registered) {
      const bool isBoolean = native.category == NativeType::Category::Boolean;
      return metaOf(isBoolean ? Value::boolean(true) : Value::integer(0));
    }
    const NativeBinding* bound = linkage_.natives.find(native.key);
    return bound == nullptr ? std::nullopt : std::optional(metaFor(bound->kind, bound->type));
  }

  BoundCallable adoptFunction(const fb::Function& function, const Callable& bound) {
    std::vector<Declared>& parameters = parameters_;
    parameters.clear();
    for (const fb::Parameter& parameter : spanOf(function.parameters())) {
      if (parameter.passing() != fb::Passing::Rest) {
        parameters.push_back({pack_.text(parameter.name()), pack_.shapes[parameter.shape()],
                              parameter.passing() != fb::Passing::Required});
      }
    }
    const auto subject = [&] { return concat("function ", pack_.text(function.name())); };
    return adopt(bound, subject, parameters, &pack_.shapes[function.result()]);
  }

  /// A member that some type declares, and some script imports.
  struct ImportedMember {
    std::uint32_t import;
    TypeId type;
    std::uint32_t cell;

    auto operator<=>(const ImportedMember&) const = default;
  };

  std::vector<ImportedMember> findImportedMembers() const {
    std::unordered_map<Symbol, std::uint32_t> imports(pack_.members.size());
    for (std::uint32_t index = 0; index < pack_.members.size(); ++index) {
      imports.emplace(pack_.members[index], index);
    }
    std::vector<ImportedMember> found;
    for (TypeId type = kFirstNamedType; type < pack_.typeCount(); ++type) {
      const auto members = spanOf(pack_.type(type).members());
      for (std::uint32_t cell = 0; cell < members.size(); ++cell) {
        if (const auto import = imports.find(members[cell].name()); import != imports.end()) {
          found.push_back({import->second, type, cell});
        }
      }
    }
    std::ranges::sort(found);
    return found;
  }

  void linkMembers() {
    const std::vector<ImportedMember> imported = findImportedMembers();
    for (TypeId type = kFirstNamedType; type < pack_.typeCount(); ++type) {
      membersByType_[type] = findByName(bindings_.members, pack_.typeName(type));
    }
    linkage_.typeCount = pack_.typeCount();
    linkage_.accessors.reserve(imported.size());
    linkage_.firstAccessors.assign(pack_.members.size(), kNone);
    linkage_.accessorPositions.resize(pack_.members.size() * linkage_.typeCount);
    for (const auto& [import, type, cell] : imported) {
      std::uint8_t& position = linkage_.accessorPositions[(import * linkage_.typeCount) + type];
      if (position == 0) {
        std::uint32_t& first = linkage_.firstAccessors[import];
        first = std::min(first, static_cast<std::uint32_t>(linkage_.accessors.size()));
        linkage_.accessors.push_back(
            makeAccessor(type, spanOf(pack_.type(type).members())[cell], cell));
        position = static_cast<std::uint8_t>(linkage_.accessors.size() - first);
      }
    }
  }

  /// A type's own binding of a member or else that of the nearest type that it extends, if that
  /// can take the owner. Null if there is none.
  const Callable* findAccess(TypeId type, std::string_view name,
                             Callable Bindings::Member::* access,
                             std::span<const Declared> parameters) const {
    for (TypeId base = type; base >= std::clamp(pack_.type(type).family(), kFirstNamedType, type);
         --base) {
      const auto* members = membersByType_[base];
      const Bindings::Member* bound = members == nullptr ? nullptr : findByName(*members, name);
      if (bound == nullptr || (bound->*access).thunk == nullptr) {
        continue;
      }
      if (base == type || (extendsType(pack_, type, base) &&
                           !findMismatch(pack_, linkage_, bound->*access, parameters, nullptr))) {
        return &(bound->*access);
      }
    }
    return nullptr;
  }

  Accessor makeAccessor(TypeId type, const fb::Member& member, std::size_t cell) {
    Accessor accessor{&member, cell, metaOfNamedType(pack_, type)};
    const std::string_view name = pack_.text(member.name());
    const auto subject = [&] { return concat("member ", pack_.typeName(type), ".", name); };
    const std::array<Declared, 2> parameters = {
        {{"the owner", shapeOf(type)}, {"the new value", pack_.shapes[member.accepts()]}}};
    const auto owner = std::span(parameters).first(1);
    if (const Callable* read = findAccess(type, name, &Bindings::Member::read, owner)) {
      accessor.read = adopt(*read, subject, owner, &pack_.shapes[member.shape()]);
      if (read->parameters.size() != 1 || metaOfNative(read->parameters[0]) != accessor.ownerMeta) {
        accessor.read.direct = nullptr;
      }
    }
    const Callable* write =
        member.writable() ? findAccess(type, name, &Bindings::Member::write, parameters) : nullptr;
    if (write != nullptr) {
      accessor.write = adopt(*write, subject, parameters, nullptr);
    }
    if (accessor.read.thunk == nullptr && type == kEffectType) {
      accessor.read.thunk = findStandardEffectMember(name);
    }
    if (!member.readable()) {
      accessor.read = {};
    }
    return accessor;
  }

  fb::Shape shapeOf(TypeId type) const {
    const std::uint64_t bit = std::uint64_t{1} << (type % 64U);
    return {type < 64 ? bit : 0,
            type < 64 ? 0 : bit,
            0,
            0,
            pack_.type(type).name(),
            kNone,
            false,
            false};
  }

  void findMissingFunctions() {
    for (const fb::CallSite& site : pack_.callSites) {
      if (linkage_.functions[site.function()].callable.thunk != nullptr) {
        continue;
      }
      const std::string_view name = pack_.text(pack_.function(site.function()).name());
      if (!isLanguageImport(name)) {
        problems_.insert(concat("function ", name, ": not bound"));
      }
    }
  }

  void findMissingMembers() {
    for (const fb::MemberUse& use : spanOf(pack_.root->member_uses())) {
      const Accessor* accessor = linkage_.findAccessor(use.member(), use.type());
      if (accessor == nullptr ||
          (use.write() ? accessor->write : accessor->read).thunk == nullptr) {
        problems_.insert(concat("member ", pack_.typeName(use.type()), ".",
                                pack_.text(pack_.members[use.member()]),
                                use.write() ? ": not bound for writing" : ": not bound"));
      }
    }
  }

  const Pack& opened_;
  const PackData& pack_;
  const Bindings& bindings_;
  Linkage linkage_;
  /// Reused for each function.
  std::vector<Declared> parameters_;
  std::array<const Bindings::ByName<Bindings::Member>*, kMaxTypes> membersByType_ = {};
  Expectation* nextExpectation_ = nullptr;
  std::set<std::string> problems_;
};

}  // namespace

Result<Linkage> link(const Pack& pack, const Bindings& bindings, bool lenient) {
  return Linker(pack, bindings).link(lenient);
}

}  // namespace fxdb::detail
