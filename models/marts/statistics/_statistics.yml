models:
  - name: tiered_findings
    description: >-
      One row per counted textual allusion, with its tier and verdict. Empty with the statistics
      off.
    columns:
      - name: finding_id
        description: The finding.
      - name: work_id
        description: Its work.
      - name: verdict
        description: Its current verdict, one of accept, reject and unsure. Null if it has none.
      - name: tier
        description: Its rating in lower case, or scan if retrieval would not have led to it.
      - name: is_to_review
        description: Whether it has no verdict.
      - name: is_to_look_up
        description: Whether neither a verdict nor the reference table has settled it.

  - name: calibration_counts
    description: >-
      One row per work, with everything that the statistical model reads. Empty with the statistics
      off.
    columns:
      - name: work_id
        description: The work.
      - name: title
        description: Its title.
      - name: author
        description: Its author.
      - name: year
        description: Its year.
      - name: word_count
        description: Its length in words.
      - name: attributes
        description: Its further columns in works.csv.
      - name: is_scanned_in_full
        description: Whether the cascade read it with no retrieval.
      - name: strong
        description: >-
          Its Strong allusions, as counts of findings, accepted, rejected, to_review and to_look_up.
      - name: moderate
        description: The same for its Moderate allusions.
      - name: scan
        description: The same for those that only a full scan found.
      - name: attested
        description: >-
          References that measure sensitivity. Those that came from the tool or a reviewer do not.
      - name: found
        description: Those of them that a finding counted under strong or moderate matches.
      - name: references_by_type
        description: The counts attested and found for each connection_type of the reference table.
      - name: fitted_references
        description: Those of its references on which the scores were fitted.

  - name: statistics_fit
    description: >-
      One row holding a whole fit, from which the other statistics marts are cut. None with the
      statistics off.
    columns:
      - name: correction
        description: >-
          What the data allow to be corrected: misses and false alarms, misses only, false alarms
          only, or none.
      - name: note
        description: >-
          What cannot be corrected and how to mend that, and any failure to converge. Null if all is
          well.
      - name: rates
        description: The estimates of corrected_rates.
      - name: effects
        description: The rows of covariate_effects.
      - name: strata
        description: The rows of sensitivity_by_stratum.
      - name: checks
        description: The rows of convergence_checks.
      - name: steps
        description: The gain of each turn of each action, before next_steps gives it a finding.

  - name: corrected_rates
    description: >-
      One row per work, with its allusions per 10,000 words, raw and corrected. Estimates are
      posterior medians.
    columns:
      - name: work_id
        description: The work.
      - name: title
        description: Its title.
      - name: author
        description: Its author.
      - name: year
        description: Its year.
      - name: word_count
        description: Its length in words.
      - name: is_negative_control
        description: Whether works.csv marks it as unable to allude.
      - name: findings
        description: Its counted findings that are textual and not signposted.
      - name: raw_rate
        description: Findings per 10,000 words, with an exact Poisson interval.
      - name: raw_rate_low
        description: The low end of its 90% interval.
      - name: raw_rate_high
        description: The high end of its 90% interval.
      - name: corrected_rate
        description: >-
          True allusions per 10,000 words. Null for a control, or if nothing can be corrected.
      - name: corrected_rate_low
        description: The low end of its 90% interval.
      - name: corrected_rate_high
        description: The high end of its 90% interval.
      - name: sensitivity
        description: >-
          The share of its allusions that are found. Null with no references in the study.
      - name: sensitivity_low
        description: The low end of its 90% interval.
      - name: sensitivity_high
        description: The high end of its 90% interval.
      - name: false_alarm_rate
        description: False findings per 10,000 words. Null with no reviews or controls in the study.
      - name: false_alarm_rate_low
        description: The low end of its 90% interval.
      - name: false_alarm_rate_high
        description: The high end of its 90% interval.
      - name: correction
        description: >-
          What the data allow to be corrected: misses and false alarms, misses only, false alarms
          only, or none.
      - name: note
        description: >-
          What cannot be corrected and how to mend that, and any failure to converge. Null if all is
          well.

  - name: covariate_effects
    description: >-
      One row per term of the regression, raw and corrected. Estimates are posterior medians.
    columns:
      - name: term
        description: A covariate, the baseline, or the spread between authors or between works.
      - name: contrast
        description: What is compared, such as per 10, or gothic against realist.
      - name: measure
        description: >-
          The unit, one of rate ratio, rate per 10,000 words, and spread (a factor on the rate).
      - name: raw_effect
        description: The estimate when every finding is taken as true and none as missed.
      - name: raw_effect_low
        description: The low end of its 90% interval.
      - name: raw_effect_high
        description: The high end of its 90% interval.
      - name: corrected_effect
        description: The estimate of the joint model. Null if nothing can be corrected.
      - name: corrected_effect_low
        description: The low end of its 90% interval.
      - name: corrected_effect_high
        description: The high end of its 90% interval.
      - name: correction
        description: >-
          What the data allow to be corrected: misses and false alarms, misses only, false alarms
          only, or none.
      - name: note
        description: >-
          What cannot be corrected and how to mend that, and any failure to converge. Null if all is
          well.

  - name: sensitivity_by_stratum
    description: >-
      One row per stratum of each column by which recall may differ, one per connection type, and
      one for all works.
    columns:
      - name: stratified_by
        description: The column of works.csv, connection_type, or all works.
      - name: stratum
        description: Its value, or a band of its numbers.
      - name: works
        description: Works in the stratum, without negative controls. Null for a connection type.
      - name: attested
        description: Their references that measure sensitivity.
      - name: found
        description: Those of them that were found.
      - name: sensitivity
        description: >-
          The mean sensitivity of these works, or that for this type. Null with no references in
          the study.
      - name: sensitivity_low
        description: The low end of its 90% interval.
      - name: sensitivity_high
        description: The high end of its 90% interval.

  - name: convergence_checks
    description: >-
      One row per fit and reported parameter, giving the worst element of a parameter that has
      several.
    columns:
      - name: fit
        description: >-
          One of raw, corrected and planning. Planning ranks the next steps when calibration is
          incomplete.
      - name: parameter
        description: The parameter's name in the model.
      - name: r_hat
        description: The split R-hat of the draws' ranks over four chains.
      - name: effective_draws
        description: The effective sample size of the draws' ranks.
      - name: divergences
        description: Divergent transitions in the whole fit.
      - name: is_converged
        description: >-
          Whether R-hat is at most 1.05, with at least 100 effective draws and at most 1% divergent.

  - name: next_steps
    description: >-
      One row per step that is still open, in order of expected information gain per unit of cost.
    columns:
      - name: step_rank
        description: Its place in the order, from 1.
      - name: action
        description: One of review, look up, scan in full and research.
      - name: work_id
        description: The work.
      - name: finding_id
        description: The finding to review or look up. Null for a step on a whole work.
      - name: information_gain
        description: >-
          Expected bits about the effects (the overall rate if there are none), given better steps
          of the same action.
      - name: cost
        description: The action's cost setting.
      - name: gain_per_cost
        description: The gain divided by the cost.
