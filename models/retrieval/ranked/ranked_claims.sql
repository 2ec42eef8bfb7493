{{ merge_hits(ref('ranked_candidates'), story='coalesce(episode.story, name.story)') }}
