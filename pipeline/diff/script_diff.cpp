#include "pipeline/diff/script_diff.h"

#include <algorithm>
#include <span>

#include "pipeline/fxlang/printer.h"
#include "pipeline/syntax/syntax.h"

namespace fxdb::pipeline {
namespace {

using Lines = std::span<const ScriptLine>;
using Side = ScriptLine::Side;

/// Past this many pairs of lines, the changed part is shown as replaced whole.
constexpr std::size_t kLargestTable = 4'000'000;

void flatten(const Node& block, std::size_t depth, std::vector<ScriptLine>& lines) {
  for (const Node& statement : block.children) {
    const bool isStray = statement.is(NodeKind::Block);
    const Node* body = isStray ? &statement : statement.body();
    lines.push_back({depth, isStray ? "(a block with no header)" : printStatement(statement)});
    if (body != nullptr && body->children.empty()) {
      lines.push_back({depth + 1, "(nothing)"});
    } else if (body != nullptr) {
      flatten(*body, depth + 1, lines);
    }
  }
}

std::vector<ScriptLine> linesOf(const Node& program) {
  std::vector<ScriptLine> lines;
  if (!isSyntaxTree(program)) {
    flatten(program, 0, lines);
    return lines;
  }
  for (SourceLine& line : printLines(program)) {
    lines.push_back({line.depth, std::move(line.text)});
  }
  return lines;
}

bool isSame(const ScriptLine& left, const ScriptLine& right) {
  return left.depth == right.depth && left.text == right.text;
}

void append(Lines lines, Side side, std::vector<ScriptLine>& aligned) {
  for (const ScriptLine& line : lines) {
    aligned.push_back({line.depth, line.text, side});
  }
}

/// Longest common subsequence.
void alignMiddle(Lines before, Lines after, std::vector<ScriptLine>& aligned) {
  std::size_t i = 0;
  std::size_t j = 0;
  if (before.size() * after.size() <= kLargestTable) {
    const std::size_t width = after.size() + 1;
    std::vector<std::uint32_t> table((before.size() + 1) * width);
    const auto common = [&](std::size_t row, std::size_t column) -> std::uint32_t& {
      return table[(row * width) + column];
    };
    for (std::size_t row = before.size(); row-- > 0;) {
      for (std::size_t column = after.size(); column-- > 0;) {
        common(row, column) = isSame(before[row], after[column])
                                  ? common(row + 1, column + 1) + 1
                                  : std::max(common(row + 1, column), common(row, column + 1));
      }
    }
    while (i < before.size() && j < after.size()) {
      if (isSame(before[i], after[j])) {
        append(before.subspan(i++, 1), Side::Both, aligned);
        ++j;
      } else if (common(i + 1, j) >= common(i, j + 1)) {
        append(before.subspan(i++, 1), Side::Old, aligned);
      } else {
        append(after.subspan(j++, 1), Side::New, aligned);
      }
    }
  }
  append(before.subspan(i), Side::Old, aligned);
  append(after.subspan(j), Side::New, aligned);
}

}  // namespace

std::vector<ScriptLine> alignPrograms(const Node& before, const Node& after) {
  std::vector<ScriptLine> oldLines = linesOf(before);
  std::vector<ScriptLine> newLines = linesOf(after);
  const auto start = std::ranges::mismatch(oldLines, newLines, isSame);
  const auto [oldEnd, newEnd] =
      std::mismatch(oldLines.rbegin(), std::reverse_iterator(start.in1), newLines.rbegin(),
                    std::reverse_iterator(start.in2), isSame);
  std::vector<ScriptLine> aligned(oldLines.begin(), start.in1);
  alignMiddle({start.in1, oldEnd.base()}, {start.in2, newEnd.base()}, aligned);
  aligned.insert(aligned.end(), oldEnd.base(), oldLines.end());
  return aligned;
}

}  // namespace fxdb::pipeline
