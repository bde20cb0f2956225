// The tables of dynamic programming over a tree decomposition, as an AND/OR graph.
//
// A row of a table stands for some partial labellings. Each edge into it joins the labellings of
// two rows of earlier tables, or forgets one argument of a row. Every labelling of the whole graph
// reaches the root by exactly one set of edges, so one pass over them can count or optimise.
#pragma once

#include "core/graph.hpp"

namespace semistable {

struct Circuit {
  enum Label { kIn, kOut, kUndecided };
  // Rows are numbered through all tables. Row 0, of table 0, stands for the empty labelling.
  using Row = std::int32_t;

  struct Edge {
    Row row, left;
    std::int32_t right;  // A row, or the complement of four times an argument plus its label.

    static Edge forgetting(Row row, Row left, Argument argument, int label) {
      return {row, left, ~(4 * argument + label)};
    }
    bool forgets() const { return right < 0; }
    Argument argument() const { return ~right >> 2; }
    int label() const { return ~right & 3; }
  };
  // It is made from the tables `left` and `right`, which no other table uses, apart from table 0.
  struct Table {
    int left, right;
    Row rows_end;
    std::size_t edges_end;
  };

  Row first_row(int table) const { return table == 0 ? 0 : tables[table - 1].rows_end; }
  Row row_count() const { return tables.back().rows_end; }
  // The last table has one row if there is any labelling, and otherwise none.
  bool is_empty() const { return first_row(tables.size() - 1) == row_count(); }

  int size = 0;  // The number of arguments.
  std::vector<Table> tables{{0, 0, 1, 0}};
  std::vector<Edge> edges;
};

// A compilation gives up beyond so many edges in all, or so much work on a single table.
struct CircuitLimits {
  std::size_t edges;
  std::int64_t table_work;
};

}  // namespace semistable
