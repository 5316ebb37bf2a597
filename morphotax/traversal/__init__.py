"""What the tools and the exports need to reshape a transducer and to walk it in Python."""
