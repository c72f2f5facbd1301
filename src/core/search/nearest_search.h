// The rows nearest to a target, one after another, from anything that is kept in id order.
//
// It is a best-first search, after Hjaltason and Samet, through the cells of the grid. A cell that
// comes up is read if it is likely to hold a few dozen rows, and else it is split. That size is
// learned from each reading, and grows with the distance, so an ocean takes few readings and a
// city none that is long.
//
//     NearestSearch search(source, Origin(place));
//     while (const std::optional<NearestSearch::Row> row = search.next()) ...
//
// The caller implements Source, which must outlive the search.
#pragma once

#include "core/search/grid_gap.h"
#include "core/search/id_ranges.h"

namespace sqc {

class NearestSearch {
 public:
  struct Row {
    CellId cell;
    uint64_t address;
  };

  class Source {
   public:
    // False if it is known that no wanted row is in the range.
    virtual bool may_have(IdRange range) const = 0;

    // After open(), read() gives the range's rows, in id order if that comes easily.
    virtual void open(IdRange range) = 0;
    virtual std::optional<Row> read() = 0;

    virtual bool is_wanted(CellId cell) = 0;

   protected:
    ~Source() = default;
  };

  // Distances are those of the operator <->, from the centers of the rows' cells. A shape's bytes
  // must outlive the search.
  using Target = std::variant<Origin, Shape>;

  // Measuring so many rows costs about as much as the search for the first.
  static constexpr size_t few_rows = 128;

  // If the wanted rows may well be few, give ranges that have them all. Those are then simply read,
  // unless they turn out to have more rows than that.
  NearestSearch(Source& source, const Target& target,
                std::optional<std::span<const IdRange>> all = {});

  bool has_read_all() const { return has_read_all_; }

  std::optional<Row> next();

 private:
  struct Found {
    Radians distance;
    Row row;

    bool operator<(const Found& other) const { return distance > other.distance; }
  };

  // A cell's ids, or its own id alone. No row there is nearer than the bound.
  struct Waiting {
    Radians bound;
    CellId cell;
    bool is_one_id;
    bool is_measured;  // measuring from its center would not raise the bound by much

    bool operator<(const Waiting& other) const {
      return std::pair(bound, cell.leaf_count()) > std::pair(other.bound, other.cell.leaf_count());
    }
  };

  Radians distance_to(LonLat place) const;
  void learn_density_at(CellId leaf);
  void wait_for(const Cell& cell, bool is_one_id, Radians least);
  void push(const Waiting& waiting);
  void visit(Waiting waiting);
  std::optional<size_t> read_ranges(std::span<const IdRange> ranges, size_t most_rows);
  bool read_all(CellId cell);

  Source* source_;
  Target target_;
  std::optional<GridGap> gap_;  // if the target is a place
  Vector<Found> found_;         // both are heaps, with the nearest on top
  Vector<Waiting> waiting_;
  double leaves_to_read_;  // in a cell that is likely to hold a good number of rows
  bool is_streaming_ = false;
  bool has_read_all_ = false;
};

}  // namespace sqc
