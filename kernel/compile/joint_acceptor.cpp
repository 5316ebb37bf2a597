#include "compile/joint_acceptor.hpp"

namespace kernel {

u32 JointAcceptor::column(u32 move) {
  tuple_.clear();
  for (const Filter* acceptor : acceptors_) tuple_.push_back(move ? acceptor->of_letter(move) : 0);
  return columns_.intern(tuple_);
}

u32 JointAcceptor::start() {
  words_ = (columns_.size() + 63) / 64;
  u64 size = 0;
  for (std::size_t at = 0; at < acceptors_.size(); ++at) {
    u32 width = 1;
    for (u32 column = 0; column < columns_.size(); ++column) width = std::max(width, columns_[column][at] + 1);
    if ((size += (width + 2 * words_) * acceptors_[at]->fst.size()) > std::min<u64>(most_, MARK))
      throw Overflow("arcs");
    tables_.push_back(table(at, width));
  }
  tuple_.assign(acceptors_.size(), 0);
  return number();
}

JointAcceptor::Table JointAcceptor::table(std::size_t acceptor, u32 width) const {
  const Fst& fst = acceptors_[acceptor]->fst;
  std::vector<u64> of_class(width * words_);
  for (u32 column = 0; column < columns_.size(); ++column)
    of_class[columns_[column][acceptor] * words_ + column / 64] |= u64{1} << column % 64;
  Table made{width, std::vector<u32>(std::size_t{width} * fst.size()), std::vector<u64>(words_ * fst.size())};
  for (u32 state = 0; state < fst.size(); ++state) {
    auto add = [&](u32 seen, u32 target) {
      made.targets[std::size_t{state} * width + seen] = target;
      for (std::size_t word = 0; word < words_; ++word)
        made.open[state * words_ + word] |= of_class[seen * words_ + word];
    };
    add(0, state);
    for (const Arc& arc : fst.out(state))
      if (arc.upper && arc.upper < width) add(arc.upper, arc.target);
  }
  return made;
}

u32 JointAcceptor::work_out(u32 state, u32 column) {
  if (!rows_[state]) {
    const std::size_t width = columns_.size();
    if (stock_.empty() || stock_.back().size() + width > stock_.back().capacity())
      stock_.emplace_back().reserve(width * std::min<std::size_t>(16 + rows_.size(), 1024));
    rows_[state] = &*stock_.back().insert(stock_.back().end(), width, NONE);
  }
  const u32 *states = tuples_[state].first, *classes = columns_[column].first;
  for (std::size_t at = 0; at < tuple_.size(); ++at)
    tuple_[at] = tables_[at].targets[std::size_t{states[at]} * tables_[at].width + classes[at]];
  const u32 target = number();
  return rows_[state][column] = target;
}

u32 JointAcceptor::number() {
  u32 id = tuples_.intern(tuple_);
  if (id < final_.size()) return id;
  if ((tuples_.items() + u64{id} * columns_.size()) / 4 > most_ || id > MARK / 8) throw Overflow("arcs");
  bool final = true;
  open_.resize(open_.size() + words_, ~u64{0});
  for (std::size_t at = 0; at < tuple_.size(); ++at) {
    final = final && acceptors_[at]->fst.final[tuple_[at]];
    for (std::size_t word = 0; word < words_; ++word)
      open_[id * words_ + word] &= tables_[at].open[tuple_[at] * words_ + word];
  }
  final_.push_back(final);
  rows_.push_back(nullptr);
  return id;
}

}  // namespace kernel
