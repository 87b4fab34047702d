package org.siptree.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * Values by key, each for a span of time. Time only moves forward, so what has expired is dropped,
 * and the cost of a look-up does not grow with the trace.
 *
 * <p>It is a hash table in a few arrays. Most entries expire without ever being found, and here
 * they cost no visit to an object.
 */
final class TimeIndex<V> {

  /** More values than these under one key tell that the key is no evidence. */
  private static final int MOST_PER_KEY = 256;

  private static final int LEAST_ROOM = 256;
  private static final int NONE = -1;

  /** Random, so that no trace can crowd a bucket; what is found does not depend on it. */
  private final int spread = ThreadLocalRandom.current().nextInt() | 1;

  private final List<String> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private int[] hashes = {};
  private long[] expiries = {};

  /** For each bucket its newest entry, and for each entry the next older one in its bucket. */
  private int[] newest = {NONE};

  private int[] older = {};

  /** Adds a value that counts from now until a later time. An empty key finds nothing. */
  void add(String key, V value, long now, long until) {
    if (key.isEmpty()) {
      return;
    }
    if (keys.size() == hashes.length) {
      sweep(now);
    }
    int entry = keys.size();
    keys.add(key);
    values.add(value);
    hashes[entry] = key.hashCode();
    expiries[entry] = until;
    chain(entry);
  }

  /** Hands over the values that count now, the newest first. */
  void find(String key, long now, Consumer<V> receiver) {
    int hash = key.hashCode();
    int bucket = bucketOf(hash);
    newest[bucket] = firstLive(newest[bucket], now);
    int found = 0;
    for (int entry = newest[bucket]; entry != NONE && found < MOST_PER_KEY; entry = older[entry]) {
      if (hashes[entry] == hash) {
        found++;
        if (keys.get(entry).equals(key)) {
          receiver.accept(values.get(entry));
        }
      }
      older[entry] = firstLive(older[entry], now);
    }
  }

  private int firstLive(int from, long now) {
    int entry = from;
    while (entry != NONE && expiries[entry] < now) {
      entry = older[entry];
    }
    return entry;
  }

  private void chain(int entry) {
    int bucket = bucketOf(hashes[entry]);
    older[entry] = newest[bucket];
    newest[bucket] = entry;
  }

  private int bucketOf(int hash) {
    return (int) ((Integer.toUnsignedLong(hash * spread) * newest.length) >>> Integer.SIZE);
  }

  /** Drops what has expired, and makes room for as many entries again as are left. */
  private void sweep(long now) {
    int left = 0;
    for (int entry = 0; entry < keys.size(); entry++) {
      if (expiries[entry] >= now) {
        keys.set(left, keys.get(entry));
        values.set(left, values.get(entry));
        hashes[left] = hashes[entry];
        expiries[left++] = expiries[entry];
      }
    }
    keys.subList(left, keys.size()).clear();
    values.subList(left, values.size()).clear();
    int room = left + Math.max(LEAST_ROOM, left);
    hashes = Arrays.copyOf(hashes, room);
    expiries = Arrays.copyOf(expiries, room);
    older = new int[room];
    newest = new int[room];
    Arrays.fill(newest, NONE);
    for (int entry = 0; entry < left; entry++) {
      chain(entry);
    }
  }
}
