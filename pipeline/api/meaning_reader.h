#pragma once

#include <string_view>
#include <vector>

#include "pipeline/api/api_reader.h"
#include "pipeline/api/meaning.h"

namespace fxdb::pipeline {

/// What the readers of the parts of `meaning` share.
class MeaningReader {
 public:
  MeaningReader(ApiReader& reader, Meaning& result);

  /// A part from all files: one that is a list, and one of at most kMaxInSet names.
  std::vector<Declaration> items(std::string_view part) const;
  std::vector<Declaration> members(std::string_view part) const;

  void readSorts();
  SortSet sortsIn(const Declaration& list) const;
  std::vector<Hook> hooksIn(const Declaration& list) const;

  Api& api;
  Meaning& meaning;

 private:
  struct NamedSorts : Described {
    SortSet sorts = 0;
  };

  std::vector<Declaration> sections_;
  NamedList<NamedSorts> sortSets_;
};

/// The index of the declaration with a name that is part of `where`, or kNone after reporting it.
template <typename T>
std::uint32_t lookUpPart(const Declaration& where, std::string_view name, const NamedList<T>& list,
                         std::string_view what) {
  const std::uint32_t index = list.indexOf(name);
  if (index == kNone) {
    where.fail(concat("there is no ", what, " ", quote(name)))
        .help(Suggester(name).considerAll(list, &T::name).help());
  }
  return index;
}

// In the order they must run.
void readValueMeanings(MeaningReader& reader);
void readRecordRules(MeaningReader& reader);

}  // namespace fxdb::pipeline
