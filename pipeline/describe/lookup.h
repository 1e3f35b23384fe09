#pragma once

// One declaration of an API at a time, for `fxdb explain` and for an editor's hover.

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// All of it is plain text from the API file, which may hold anything.
struct Topic {
  /// function, event, member, field, variable, tag, type or record.
  std::string sort;
  /// With its owner if it has one: `mon.hp`.
  std::string name;
  std::string description;
  /// Each a label and its text.
  std::vector<std::pair<std::string, std::string>> facts = {};
};

Topic topicOf(const Api& api, const ApiFunction& function);
Topic topicOf(const Api& api, Hook hook);
Topic topicOf(const Api& api, const ApiType& owner, const ApiMember& member);
Topic topicOf(const Api& api, const ApiRecord& owner, const ApiField& field);

/// Everything that has a name, such as `heal`, `on_foe_try_hit`, `hp`, `mon.hp` or `$target.hp`.
std::vector<Topic> lookUpTopics(const Api& api, std::string_view name);

/// The help for a name that has no topic. Empty if nothing is close.
std::string suggestTopic(const Api& api, std::string_view name);

/// The description, and then a line for each fact.
std::string renderTopic(const Topic& topic);

}  // namespace fxdb::pipeline
