"""How any conversation runs: change the record, run the agenda, give one reply."""
