#include <algorithm>

#include "runtime/pack/verify.h"

namespace fxdb::detail {
namespace {

/// Declarations can share one long name or list, and so make verifying and binding take quadratic
/// time. Their names may total this much, and 16 bytes for each of the pack's.
constexpr std::int64_t kMaxNameBytes = 1 << 24;

class ApiVerifier {
 public:
  explicit ApiVerifier(const PackData& pack)
      : pack_(pack),
        api_(*pack.api),
        nameBytesLeft_(kMaxNameBytes + (std::int64_t{16} * std::ssize(pack.file.bytes))) {}

  bool verify() const {
    return isSymbol(api_.name()) && isNoneOrBelow(api_.aliases_file(), pack_.symbolCount()) &&
           hasStandardTypes() && areShapesValid() && all(*api_.types()) && all(*api_.functions()) &&
           all(*api_.events()) && all(*api_.globals()) && all(*api_.records()) &&
           all(*api_.kinds()) && all(*pack_.root->spellings()) && areSymbols(api_.prefixes()) &&
           areSymbols(api_.tags()) && api_.tags()->size() <= kMaxTags && isOutcomeValid() &&
           isContextValid() && std::ranges::is_sorted(pack_.spellings, {}, &fb::Spelling::text);
  }

 private:
  template <typename Vector>
  bool all(const Vector& vector) const {
    return std::all_of(vector.begin(), vector.end(),
                       [this](const auto* element) { return this->isValid(*element); });
  }

  bool isSymbol(Symbol symbol) const {
    if (symbol >= pack_.symbolCount()) {
      return false;
    }
    nameBytesLeft_ -= 1 + std::ssize(pack_.text(symbol));
    return nameBytesLeft_ >= 0;
  }
  bool isShape(std::uint32_t shape) const { return shape < pack_.shapes.size(); }
  bool areSymbols(const flatbuffers::Vector<Symbol>* symbols) const {
    return std::ranges::all_of(spanOf(symbols), [this](Symbol each) { return isSymbol(each); });
  }

  bool hasStandardTypes() const {
    return pack_.typeCount() > kStateType && pack_.typeCount() <= kMaxTypes &&
           pack_.type(kEffectType).form() == fb::Form::Effect &&
           pack_.type(kStateType).form() == fb::Form::State;
  }

  bool areShapesValid() const {
    for (std::size_t index = 0; index < pack_.shapes.size(); ++index) {
      const fb::Shape& shape = pack_.shapes[index];
      if (!isSymbol(shape.text()) || !isNoneOrBelow(shape.element(), index)) {
        return false;
      }
    }
    return true;
  }

  bool isOutcomeValid() const {
    const fb::Outcome& outcome = *api_.outcome();
    return outcome.type() == 0 || (isEnumerator(pack_, outcome.type(), outcome.truth()) &&
                                   isEnumerator(pack_, outcome.type(), outcome.falsehood()));
  }

  bool isContextValid() const {
    const auto slots = spanOf(api_.context());
    return slots.size() == kContextSlots &&
           std::ranges::all_of(slots, [this](const fb::Variable& slot) {
             return slot.name() == kNone || isValid(slot);
           });
  }

  bool isValid(const fb::NamedType& type) const {
    const bool isStandard = &type == &pack_.type(kEffectType) || &type == &pack_.type(kStateType);
    return isSymbol(type.name()) && (isStandard || type.form() <= fb::Form::Record) &&
           type.family() < pack_.typeCount() && areSymbols(type.values()) &&
           (type.form() == fb::Form::Enumeration || type.values()->size() == 0) &&
           all(*type.members());
  }
  bool isValid(const fb::Member& member) const {
    return isSymbol(member.name()) && isShape(member.shape()) && isShape(member.accepts());
  }
  bool isValid(const fb::Function& function) const {
    return isSymbol(function.name()) && isShape(function.result()) &&
           function.parameters()->size() <= kMaxParameters && all(*function.parameters());
  }
  bool isValid(const fb::Parameter& parameter) const {
    return isSymbol(parameter.name()) && isShape(parameter.shape()) &&
           parameter.passing() <= fb::Passing::MAX;
  }
  bool isValid(const fb::Event& event) const {
    return isSymbol(event.name()) && isSymbol(event.key()) && isShape(event.result()) &&
           event.combine() <= fb::Combine::MAX && areSymbols(event.traits()) &&
           event.arguments()->size() <= kMaxEventArguments &&
           event.variable_count() <= event.arguments()->size() &&
           event.variable_count() < kMaxEventArguments && all(*event.arguments());
  }
  bool isValid(const fb::Variable& variable) const {
    return isSymbol(variable.name()) && isShape(variable.shape());
  }
  bool isValid(const fb::Record& record) const {
    return isSymbol(record.name()) && record.fields()->size() <= kMaxFields &&
           all(*record.fields());
  }
  bool isValid(const fb::Field& field) const {
    return isSymbol(field.name()) && isShape(field.shape());
  }
  bool isValid(const fb::Kind& kind) const {
    return isSymbol(kind.name()) && isSymbol(kind.file()) &&
           kind.record() < api_.records()->size() &&
           isWithin(kind.entries(), pack_.entries.size()) &&
           isNoneOrBelow(kind.fallback(), pack_.entries.size());
  }
  bool isValid(const fb::Spelling& spelling) const {
    return isSymbol(spelling.text()) && isEnumerator(pack_, spelling.type(), spelling.value());
  }

  const PackData& pack_;
  const fb::Api& api_;
  mutable std::int64_t nameBytesLeft_;
};

}  // namespace

bool verifyApi(const PackData& pack) { return ApiVerifier(pack).verify(); }

}  // namespace fxdb::detail
