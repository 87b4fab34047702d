package org.siptree.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.siptree.capture.Losses;
import org.siptree.capture.Sighting;
import org.siptree.dialog.Ahead;
import org.siptree.dialog.Facts;
import org.siptree.dialog.History;
import org.siptree.dialog.LegLog;
import org.siptree.model.Certainty;

/** Runs the rules over all legs of a trace, and settles their clues. */
public final class Linker {
  private final Map<String, LegLog> legs;
  private final Linking linking;
  private final List<Tie> ties = new ArrayList<>();
  private final Map<String, List<SharedId>> holders = new HashMap<>();

  private Linker(Map<String, LegLog> legs, Linking linking) {
    this.legs = legs;
    this.linking = linking;
  }

  /** One leg, and what its headers tell. */
  private record Reading(History leg, Clues clues) {}

  /** Every tie, in no order, and some more than once. */
  public static List<Tie> link(Facts facts, Linking linking, Losses losses) {
    var linker = new Linker(facts.legs(), linking);
    List<LinkRule> headerRules = linking.headerRules();
    List<LinkRule> inferringRules = linking.inferringRules();
    var inferred = new Clues();
    Ahead.inTurns(
        facts.byStart(),
        log -> linker.read(log, headerRules),
        reading -> {
          linker.take(reading.clues);
          for (LinkRule rule : inferringRules) {
            rule.read(reading.leg, inferred);
          }
        });
    inferringRules.forEach(rule -> rule.finish(inferred));
    for (List<SharedId> group : linker.holders.values()) {
      linker.ties.addAll(SharedId.link(group, linking.maxShared(), losses));
    }
    linker.addUnexplained(inferred.ties());
    return linker.ties;
  }

  private Reading read(LegLog log, List<LinkRule> rules) {
    var reading = new Reading(log.history(), new Clues());
    for (LinkRule rule : rules) {
      rule.read(reading.leg, reading.clues);
    }
    for (Naming naming : reading.clues.namings()) {
      naming.settle(legs::containsKey, reading.clues);
    }
    return reading;
  }

  private void take(Clues clues) {
    ties.addAll(Tie.distinct(clues.ties()));
    if (linking.allows(Certainty.SHARED_ID)) {
      for (SharedId id : clues.sharedIds()) {
        holders.computeIfAbsent(id.key(), any -> new ArrayList<>(2)).add(id);
      }
    }
  }

  private void addUnexplained(List<Tie> inferred) {
    var known = new HashSet<Cause>();
    for (Tie tie : inferred.isEmpty() ? List.<Tie>of() : ties) {
      Cause cause = Cause.of(tie, startOf(tie.from()), startOf(tie.to()));
      if (cause != null) {
        known.add(cause);
      }
    }
    for (Tie tie : inferred) {
      if (!known.contains(Cause.claimedBy(tie))) {
        ties.add(tie);
      }
    }
  }

  private @Nullable Sighting startOf(String callId) {
    LegLog leg = legs.get(callId);
    return leg == null ? null : leg.start();
  }
}
