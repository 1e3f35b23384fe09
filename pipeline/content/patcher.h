#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "pipeline/content/conflicts.h"
#include "pipeline/content/identities.h"
#include "pipeline/content/patch_target.h"
#include "pipeline/json/json_mixer.h"

namespace fxdb::pipeline {

/// Applies a patch to JSON, giving the JSON that an author would have written whole. That is read
/// like any other, so only mistakes in operators are reported here; such an operator does nothing.
class Patcher {
 public:
  /// Absent where a key is left out.
  using MaybeJson = std::optional<Json>;

  Patcher(const Api& api, JsonMixer& mixer, Report& report);

  /// `root` is that of the patch. All values are the mixer's.
  MaybeJson apply(const PatchTarget& target, const MaybeJson& old, const JsonMember& patch,
                  std::size_t root, EditHistory& history);

 private:
  /// One key of a patch, and what it changes.
  struct Step {
    const PatchTarget& target;
    const MaybeJson& old;
    const JsonMember& patch;
    EditHistory& history;
  };

  // In patcher.cpp: objects.
  MaybeJson change(const Step& step);
  Json merge(const Step& step, const Json& patch);
  Json normalise(const PatchTarget& target, const Json& object);
  Json normalisePatch(const PatchTarget& target, const Json& patch);
  bool acceptsKey(const PatchTarget& target, const JsonMember& member);
  std::string identityOfKey(const PatchTarget& target, const Json& key);
  Json withModernKey(const PatchTarget& target, const JsonMember& member);
  void reportNothingToRemove(const PatchTarget& target, const Json& object, const Json& key);
  std::string suggestAmong(const Json& container, std::string_view written);
  Json startingValue(const Step& step);

  // In patch_operators.cpp.
  MaybeJson operate(const Step& step, const JsonMember& operation);
  bool checkOperators(const Json& object, const JsonMember& operation);
  bool overwrite(const Step& step, bool isRemoval);
  MaybeJson remove(const Step& step, const JsonMember& operation);
  MaybeJson changeList(const Step& step, const Json& old);
  void dropItems(const Step& step, const JsonMember& operation, std::vector<Json>& items);
  void addItems(const Step& step, const JsonMember& operation, std::vector<Json>& items);
  void reportWrongType(const Step& step, const JsonMember& operation);

  const Api& api_;
  JsonMixer& mixer_;
  Report& report_;
  Identities identities_;
  std::map<const ApiField*, Json> defaults_;
  /// By record: the former fields that stand for the same whatever their value is.
  std::vector<std::vector<FormerField>> unconditionalFields_;
  std::size_t root_ = 0;
  std::size_t suggestions_ = 0;
};

}  // namespace fxdb::pipeline
