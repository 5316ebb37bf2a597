"""Words that the lexicon lacks or the writer misspelt, and growing a lexicon from data."""
