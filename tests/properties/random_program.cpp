#include "tests/properties/random_program.h"

#include <array>
#include <random>
#include <string_view>
#include <vector>

namespace fxdb::test {
namespace {

/// In a form, each capital stands for a part: Number, Boolean, Text, List or Any. `V` before one
/// makes it a value, `P` is an exponent, and `C` a block.
struct Forms {
  std::vector<std::string_view> leaves;
  std::vector<std::string_view> compounds;
};

const Forms kNumbers = {
    {"0", "1", "2", "7", "-3", "12", "3/4", "-5/2", "255", "$n", "$n", "$m", "$m", "$owner.health",
     "$owner.rival.health", "$effect_state.count", "$list.length", "$text.length", "3037000500"},
    {"N + N", "N + N", "N - N", "N * N", "N * N", "N / N", "N / 4", "N % N", "N ^ P", "+N",
     "func_call(max: VN VN)", "func_call(min: VN VN VN)", "func_call(floor: VN)", "assign($n = N)",
     "func_call(hurt: $owner 2)"}};

const Forms kBooleans = {{"true", "false", "$flag", "$flag", "$loose.is_defined", "$list.is_empty"},
                         {"N < N", "N <= N", "N > N", "N >= N", "N == N", "N != N", "T == T",
                          "L == L", "B != B", "!A", "!B", "B and B", "B or B", "N and B", "B or N",
                          "L has A", "L hasany L", "$loose == undefined", "assign($flag = B)"}};

const Forms kTexts = {{"ox", "Bo", "''", "'a b'", "$text", "$owner.name"},
                      {"str('{}:{}', VN, VT)", "str('{}', VB)", "assign($text = T)"}};

const Forms kLists = {{"[]", "[1, 2, 7]", "[ox, 'a b']", "$list"},
                      {"[VN, VN]", "[VA]", "func_call(append: VL VA)", "assign($list = L)"}};

const Forms kStatements = {
    {R"("$n = N")", R"("$m = N")", R"("$n = $n + N")", R"("$flag = B")", R"("$text = T")",
     R"("$list = L")", R"("$loose = A")", R"("say: VA VA")", R"("say: $loose")",
     R"("$effect_state.count = N")", R"("$owner.health = N % 16 + 20")"},
    {R"("if B:", C)", R"("if B:", C, "else:", C)", R"("if B:", C, "else if B:", C, "else:", C)",
     R"("foreach $m in [VN, VN, VN]:", C)", R"("foreach $loose in VL:", C)",
     R"("if B:", ["continue"])", R"("if B:", ["break"])", R"("if B:", ["return A"])",
     R"("require B or B or N")", R"("require B or N else return A")"}};

class Writer {
 public:
  explicit Writer(std::uint32_t seed) : random_(seed) {}

  std::string statements(int depth) {
    std::string text;
    for (std::size_t count = 1 + below(4); count > 0; --count) {
      const bool nests = depth > 0 && below(2) == 0;
      text += fill(choose(nests ? kStatements.compounds : kStatements.leaves), 2, depth);
      text += count > 1 ? ", " : "";
    }
    return text;
  }

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }
  std::string_view choose(const std::vector<std::string_view>& forms) {
    return forms[below(forms.size())];
  }

  std::string expression(char sort, int depth) {
    constexpr std::string_view kSorts = "NBTL";
    const std::size_t index = sort == 'A' || below(150) == 0 ? below(4) : kSorts.find(sort);
    const Forms& forms = *std::array{&kNumbers, &kBooleans, &kTexts, &kLists}[index];
    if (depth == 0 || below(3) == 0) {
      return std::string(below(200) == 0 ? "$loose" : choose(forms.leaves));
    }
    return fill(choose(forms.compounds), depth - 1, 0);
  }

  std::string fill(std::string_view form, int depth, int blockDepth) {
    std::string text;
    for (const char each : form) {
      if (each == 'V') {
        text += "expr";
      } else if (each == 'P') {
        text += std::to_string(static_cast<int>(below(6)) - 2);
      } else if (each == 'C') {
        text += "[" + statements(blockDepth - 1) + "]";
      } else if (each >= 'A' && each <= 'Z') {
        text += "(" + expression(each, depth) + ")";
      } else {
        text += each;
      }
    }
    return text;
  }

  std::mt19937 random_;
};

}  // namespace

std::string randomProgram(std::uint32_t seed) {
  return R"(["$n = 5", "$m = $owner.health / 16", "$flag = $n < $m", "$text = ox", )"
         R"("$list = [$n]", "$effect_state.count = 1", "$loose = undefined", )" +
         Writer(seed).statements(2) + R"(, "return [$n, $m, $flag, $text, $list, $loose]"])";
}

}  // namespace fxdb::test
