{{ merge_hits(ref('paper_candidates')) }}
