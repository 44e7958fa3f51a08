package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Channels;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;

/** Gives access points the channels that most raise the lowest tenth of SINR. */
final class ChannelPlan {
  private static final int RESTARTS = 40;
  private static final int KICKS = 20;
  private static final double LOW_SHARE = 0.1;

  private final List<Transmitter> transmitters;
  private final List<String> names;
  private final boolean[] isFree;
  private final Channels channels;
  private final float[][] milliwatts;
  private final int[] server;
  private final double noise;

  /** The samples that are covered, or all where none is. */
  private final int[] counted;

  /** How much the second would disturb the samples that the first serves, on one channel. */
  private final double[][] harm;

  /** For a scene with one band's transmitters. One that has a channel keeps it. */
  ChannelPlan(Scene scene, List<String> names, RoughPower power) {
    this.names = names;
    transmitters = scene.transmitters();
    int count = transmitters.size();
    isFree = new boolean[count];
    List<Transmitter> choices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      isFree[i] = transmitters.get(i).radio().channel().isEmpty();
      for (int choice = 0; choice < names.size(); choice++) {
        choices.add(tuned(i, choice));
      }
    }
    channels = new Channels(scene.withTransmitters(choices));
    Receiver receiver = Receiver.of(scene.options());
    noise = Decibels.toPower(receiver.noiseDbm());
    milliwatts = new float[count][power.samples.size()];
    server = new int[power.samples.size()];
    power.map(
        transmitters,
        receiver.noiseDbm(),
        (index, dbm) -> {
          for (int sample = 0; sample < dbm.length; sample++) {
            milliwatts[index][sample] = (float) Decibels.toPower(dbm[sample]);
            server[sample] = milliwatts[index][sample] > signal(sample) ? index : server[sample];
          }
        });
    int[] covered = above(Decibels.toPower(receiver.thresholdDbm()));
    counted = covered.length > 0 ? covered : above(Float.MIN_NORMAL);
    harm = new double[count][count];
    for (int sample : counted) {
      for (int other = 0; other < count; other++) {
        harm[server[sample]][other] += milliwatts[other][sample] / signal(sample);
      }
    }
  }

  private double signal(int sample) {
    return milliwatts[server[sample]][sample];
  }

  private int[] above(double least) {
    return IntStream.range(0, server.length).filter(sample -> signal(sample) >= least).toArray();
  }

  private Transmitter tuned(int index, int choice) {
    Transmitter own = transmitters.get(index);
    return isFree[index] ? own.withRadio(own.radio().movedToChannel(names.get(choice))) : own;
  }

  /**
   * Plans are sought by their summed harm, which is quick, and the best is chosen by its true SINR.
   */
  List<Transmitter> best(Random random, Runnable check) {
    int[] best = new int[isFree.length];
    double highest = Double.NEGATIVE_INFINITY;
    for (int restart = 0; restart < RESTARTS; restart++) {
      check.run();
      int[] plan = settled(random.ints(isFree.length, 0, names.size()).toArray());
      for (int kick = 0; kick < KICKS; kick++) {
        int[] trial = plan.clone();
        random
            .ints(3, 0, trial.length)
            .boxed()
            .toList()
            .forEach(index -> trial[index] = random.nextInt(names.size()));
        plan = total(settled(trial)) < total(plan) ? trial : plan;
      }
      double low = lowSinrDb(plan);
      if (low > highest) {
        highest = low;
        best = plan;
      }
    }
    int[] chosen = best;
    return IntStream.range(0, chosen.length)
        .mapToObj(index -> tuned(index, chosen[index]))
        .toList();
  }

  /** Changes the plan, one access point at a time, until none gains by another channel. */
  private int[] settled(int[] plan) {
    for (int index = 0, unchanged = 0; unchanged < plan.length; index = (index + 1) % plan.length) {
      unchanged++;
      double least = cost(plan, index, plan[index]);
      for (int choice = 0; choice < names.size(); choice++) {
        double cost = cost(plan, index, choice);
        if (cost < least * (1 - 1e-9)) {
          least = cost;
          plan[index] = choice;
          unchanged = 1;
        }
      }
    }
    return plan;
  }

  private int channel(int index, int choice) {
    return channels.of(index * names.size() + choice);
  }

  private double cost(int[] plan, int index, int choice) {
    double sum = 0;
    int own = channel(index, choice);
    for (int other = 0; other < plan.length; other++) {
      int theirs = channel(other, plan[other]);
      sum +=
          other == index
              ? 0
              : harm[index][other] * channels.share(theirs, own)
                  + harm[other][index] * channels.share(own, theirs);
    }
    return sum;
  }

  private double total(int[] plan) {
    return IntStream.range(0, plan.length)
        .mapToDouble(index -> cost(plan, index, plan[index]))
        .sum();
  }

  /** The mean of the lowest tenth. */
  private double lowSinrDb(int[] plan) {
    double[] disturbance = new double[counted.length];
    for (int other = 0; other < plan.length; other++) {
      int from = other;
      double[] heard =
          IntStream.range(0, plan.length)
              .mapToDouble(
                  to ->
                      to == from
                          ? 0
                          : channels.share(channel(from, plan[from]), channel(to, plan[to])))
              .toArray();
      for (int i = 0; i < counted.length; i++) {
        disturbance[i] += heard[server[counted[i]]] * milliwatts[other][counted[i]];
      }
    }
    double[] sinr = new double[counted.length];
    for (int i = 0; i < sinr.length; i++) {
      int own = server[counted[i]];
      sinr[i] =
          signal(counted[i])
              / (disturbance[i] + noise * channels.noiseFactor(channel(own, plan[own])));
    }
    Arrays.sort(sinr);
    return Arrays.stream(sinr, 0, (int) Math.ceil(LOW_SHARE * counted.length))
        .map(Decibels::ofPower)
        .average()
        .orElse(0);
  }
}
