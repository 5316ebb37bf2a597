// Making a transducer smaller. A pair of labels counts as one letter, so paths keep their alignment.
#pragma once

#include "core/fst.hpp"

namespace kernel {

// Drops the states from which no final state can be reached.
Fst trim(Fst fst);

// With the same paths, less the arcs that are empty on both sides. Each state's arcs come out sorted.
Fst determinize(const Fst& fst, u64 most_arcs);

// Of a trim automaton: the minimal deterministic one with the same paths, less the arcs that are empty on both sides.
Fst optimize(const Fst& fst, u64 most_arcs);

}  // namespace kernel
