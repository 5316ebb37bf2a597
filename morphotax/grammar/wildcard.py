"""What a wildcard in a lexicon stands for. kernel/runtime/words/wildcard.hpp says how lookup reads it."""

# For the letters that the grammar never names.
STAND_INS = tuple(map(chr, range(0xFDD0, 0xFDF0)))
# Beside the symbols of the lexicon.
ANY_OTHER = (*map(chr, range(0x20, 0x7F)), *STAND_INS)
