// A patched entry equals the same entry written out whole. The model here applies each change to
// plain C++ values, and knows nothing of how the pipeline merges JSON.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <random>
#include <set>

#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

constexpr const char* kGadgetApi = R"({"name": "gadgets",
  "records": {"size": {"fields": {"width": {"type": "int", "default": 2}, "depth": {"type": "int", "default": 0}}}},
  "kinds": {"gadget": {"folder": "gadgets", "fields": {
    "power": {"type": "int", "default": 7}, "weight": {"type": "number", "default": 1},
    "size": {"type": "size", "default": {"width": 5}}, "tags": {"type": "set<id>", "default": []},
    "steps": {"type": "list<int>", "default": [1]}, "stock": {"type": "map<id, int>", "default": {}},
    "effect": {"type": "effect"}}}},
  "delegates": {"gadget": {"kind": "gadget", "field": "effect"}},
  "events": {"Wind": {"returns": "int?"}, "Ring": {"returns": "int?"}}})";

struct Gadget {
  struct Script {
    int result = 0;
    int priority = 0;
  };

  std::string whole() const {
    std::vector<std::string> counts;
    for (const auto& [key, count] : stock) {
      counts.push_back(fmt::format(R"("{}": {})", key, count));
    }
    std::vector<std::string> scripts;
    for (const auto& [key, script] : callbacks) {
      scripts.push_back(fmt::format(R"("{}": {{"program": "return {}", "priority": {}}})", key,
                                    script.result, script.priority));
    }
    return fmt::format(R"({{"power": {}, "weight": [{}, {}], "size": {{"width": {}, "depth": {}}},
        "tags": {}, "steps": {}, "stock": {{{}}}, "effect": {{{}}}}})",
                       power, weight.numerator, weight.denominator, width, depth,
                       std::vector(tags.begin(), tags.end()), steps, fmt::join(counts, ","),
                       fmt::join(scripts, ","));
  }

  long power = 7;
  Fraction weight = {1, 1};
  int width = 5;
  int depth = 0;
  std::set<std::string> tags;
  std::vector<int> steps = {1};
  std::map<std::string, int> stock;
  std::map<std::string, Script> callbacks;
};

/// Each function changes the model, and gives the patch that means the same.
class GadgetChanger {
 public:
  explicit GadgetChanger(unsigned seed) : random_(seed) {}

  std::string change(Gadget& gadget) {
    std::string fields;
    for (const auto field :
         {&GadgetChanger::power, &GadgetChanger::weight, &GadgetChanger::size, &GadgetChanger::tags,
          &GadgetChanger::steps, &GadgetChanger::stock, &GadgetChanger::effect}) {
      fields += below(2) == 0 ? ", " + (this->*field)(gadget) : "";
    }
    return fields;
  }

 private:
  int below(unsigned limit) { return static_cast<int>(random_() % limit); }

  std::string power(Gadget& gadget) {
    const int number = below(19) - 9;
    switch (below(4)) {
      case 0:
        gadget.power = number;
        return fmt::format(R"("power": {})", number);
      case 1:
        gadget.power += number;
        return fmt::format(R"("power": {{"$add": {}}})", number);
      case 2:
        gadget.power = std::lround(static_cast<double>(gadget.power * number) / 4);
        return fmt::format(R"("power": {{"$scale": "{}/4"}})", number);
      default:
        gadget.power = Gadget().power;
        return R"("power": {"$remove": true})";
    }
  }

  std::string weight(Gadget& gadget) {
    const int number = below(5);
    const bool scales = below(2) == 0;
    const auto [top, bottom] = gadget.weight;
    gadget.weight = {scales ? top * number : (top * 3) + (number * bottom), bottom * 3};
    return fmt::format(R"("weight": {{"{}": "{}/3"}})", scales ? "$scale" : "$add", number);
  }

  std::string size(Gadget& gadget) {
    gadget.depth = below(9);
    if (below(2) == 0) {
      return fmt::format(R"("size": {{"depth": {}}})", gadget.depth);
    }
    gadget.width = 2;
    return fmt::format(R"("size": {{"$set": {{"depth": {}}}}})", gadget.depth);
  }

  std::string tags(Gadget& gadget) {
    const int added = below(3);
    const int dropped = below(3);
    gadget.tags.erase(fmt::format("tag{}", dropped));
    gadget.tags.insert(fmt::format("tag{}", added));
    return fmt::format(R"("tags": {{"$add": ["Tag {}"], "$drop": ["TAG-{}"]}})", added, dropped);
  }

  std::string steps(Gadget& gadget) {
    const int number = below(3);
    switch (below(3)) {
      case 0:
        gadget.steps = {number, number};
        return fmt::format(R"("steps": {})", gadget.steps);
      case 1:
        gadget.steps.push_back(number);
        return fmt::format(R"("steps": {{"$add": [{}]}})", number);
      default:
        std::erase(gadget.steps, number);
        return fmt::format(R"("steps": {{"$drop": [{}]}})", number);
    }
  }

  std::string stock(Gadget& gadget) {
    const int which = below(3);
    const std::string key = fmt::format("part{}", which);
    if (below(3) == 0) {
      gadget.stock.erase(key);
      return fmt::format(R"("stock": {{"Part {}": {{"$remove": true}}}})", which);
    }
    gadget.stock[key] = below(9);
    return fmt::format(R"("stock": {{"PART {}": {}}})", which, gadget.stock[key]);
  }

  std::string effect(Gadget& gadget) {
    const bool rings = below(2) == 0;
    const std::string key = rings ? "on_ring" : "on_wind";
    const int number = below(9);
    const int way = below(3);
    std::string value = fmt::format(R"("return {}")", number);
    if (way == 0) {
      gadget.callbacks.erase(key);
      value = R"({"$remove": true})";
    } else if (way == 1 && gadget.callbacks.contains(key)) {
      gadget.callbacks[key].priority += number;
      value = fmt::format(R"({{"priority": {{"$add": {}}}}})", number);
    } else {
      gadget.callbacks[key].result = number;
    }
    return below(2) == 0 ? fmt::format(R"("effect": {{"{}": {}}})", key, value)
                         : fmt::format(R"("effect": {{"callbacks": {{"{}": {}}}}})",
                                       rings ? "Ring" : "Wind", value);
  }

  std::mt19937 random_;
};

TEST(PatchProperty, APatchedEntryEqualsTheSameEntryWrittenWhole) {
  constexpr unsigned kGadgets = 150;
  constexpr std::size_t kRoots = 4;
  std::vector<std::string> roots(kRoots);
  std::string whole;
  for (unsigned seed = 0; seed < kGadgets; ++seed) {
    GadgetChanger changer(seed);
    Gadget gadget;
    if (seed % 2 == 0) {
      changer.change(gadget);
    }
    const std::string follower =
        fmt::format(R"("f{0}": {{"effect": {{"delegates": ["gadget:g{0}"]}}}},)", seed);
    roots[0] +=
        fmt::format(R"("g{}": {},{})", seed, seed % 2 == 0 ? gadget.whole() : "{}", follower);
    for (std::size_t root = 1; root < kRoots; ++root) {
      roots[root] += fmt::format(R"("g{}": {{"$patch": true{}}},)", seed, changer.change(gadget));
    }
    Gadget copy = gadget;
    roots[1] += fmt::format(R"("c{0}": {{"$copy": "g{0}"{1}}},)", seed, changer.change(copy));
    roots[2] += fmt::format(R"("c{}": {{"$patch": true{}}},)", seed, changer.change(copy));
    whole += fmt::format(R"("g{0}": {1}, "c{0}": {2}, {3})", seed, gadget.whole(), copy.whole(),
                         follower);
  }
  const Workspace workspace;
  CompileOptions options{{}, workspace.write("api.json", kGadgetApi)};
  const Pack expected = buildPack({{"gadgets/a.json", "{" + whole + "}"}}, options);
  for (std::size_t root = 0; root + 1 < kRoots; ++root) {
    options.roots.push_back(workspace.writeRoot("root" + std::to_string(root),
                                                {{"gadgets/a.json", "{" + roots[root] + "}"}}));
  }
  const Pack patched = buildPack({{"gadgets/a.json", "{" + roots.back() + "}"}}, options);
  EXPECT_EQ(patched.entries("gadget").size(), 3 * kGadgets);
  EXPECT_EQ(patched.contentHash(), expected.contentHash());
}

}  // namespace
}  // namespace fxdb::test
