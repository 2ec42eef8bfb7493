{{ merge_hits(ref('ranked_candidates'), story='story', verse_position='verse_position') }}
