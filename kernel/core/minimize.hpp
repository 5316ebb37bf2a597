#pragma once

#include "core/fst.hpp"

namespace kernel {

// Of a trim deterministic automaton whose arcs are sorted. The states come out numbered depth first.
Fst minimize(const Fst& fst);

}  // namespace kernel
