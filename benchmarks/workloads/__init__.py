"""Each workload is one language, written for morphotax and for foma, with words to look up. All are seeded."""
