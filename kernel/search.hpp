// Finding the paths that read an input.
#pragma once

#include "walkers.hpp"

namespace kernel {

struct Query {
  std::string modes;       // READ and SKIP bits for each group; empty opens all
  std::string costs;       // the faults that each group's marks count as; empty is none
  u32 faults = 0;          // how many are allowed. A monitor that does not accept is one
  u32 edits = 0;
  bool segments = false;   // follow the input with SegmentWalker
  bool paths = false;      // tell results apart by their upper labels, not by their text alone
  bool echo = false;       // record the side that was read
  bool first_only = false;
  bool truncate = false;   // at most_results, stop and do not throw
  u64 most_results = 0, most_steps = 0, most_length = 0;
};

// The results of one or more searches, in shared buffers.
struct Results {
  struct Item {
    std::size_t text, echo, end;  // positions in `chars`
    std::size_t first, last;      // positions in `labels`
    double weight;
    u32 faults;
  };
  std::vector<Item> items;
  std::string chars;
  Labels labels;

  std::string_view text(const Item& item) const { return {chars.data() + item.text, item.echo - item.text}; }
  std::string_view echo(const Item& item) const { return {chars.data() + item.echo, item.end - item.echo}; }
  Span<Label> path(const Item& item) const { return {labels.data() + item.first, labels.data() + item.last}; }
  void clear() { items.clear(), chars.clear(), labels.clear(); }
};

class Searcher {
 public:
  Searcher(const Index& index, const Query& query);

  // Appends the distinct results, by faults, weight and text. Throws Overflow past one of the query's limits.
  void search(std::string_view input, Results& results);

 private:
  struct Pending {
    const Step* step;
    Cursor to;
    u32 depth, level, from;
  };

  template <class Walker>
  void run(const Walker& walker);
  template <class Walker, class Visit>
  bool explore(const Walker walker, Visit visit);
  template <class Walker>
  bool search_graph(const Walker& walker, u64 mapping_steps);
  template <class Walker>
  void search_narrowed(const Walker& walker);
  bool cross(Label mark);
  void record(u32 faults, std::size_t depth);
  void sort_results();
  bool full();

  const Index& index_;
  const Query& query_;
  const bool tracking_;
  bool may_narrow_;
  Tracker tracker_;
  Pulse pulse_;
  std::vector<Key> keys_;
  std::vector<Pending> todo_;
  std::vector<const Step*> path_;
  Results* results_ = nullptr;
  std::size_t first_result_ = 0, next_sort_ = 0;
};

struct Refusal {
  std::size_t line;
  std::string limit;
};

// For each line: `input<TAB>result` lines, or `input<TAB>+?`, then a blank one. Line i of `typed` is printed for
// line i of `lines`. A line that passes a limit has no results, and is listed in `refusals`.
std::string answer_lines(Searcher& searcher, std::string_view lines, std::string_view typed,
                         std::vector<Refusal>& refusals);

}  // namespace kernel
