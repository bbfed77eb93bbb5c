package org.conereg.benchmarks.manual;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reduces a picture to 256 colours, which more than halves its PNG file. */
final class Palette {
  private static final int SIZE = 256;

  private Palette() {}

  static BufferedImage reduce(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
    int[] palette = choose(commonestFirst(pixels));
    Map<Integer, Integer> places = new HashMap<>();
    Arrays.setAll(pixels, i -> places.computeIfAbsent(pixels[i], rgb -> nearest(palette, rgb)));
    IndexColorModel model =
        new IndexColorModel(Byte.SIZE, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage reduced =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
    reduced.getRaster().setPixels(0, 0, width, height, pixels);
    return reduced;
  }

  private static List<Integer> commonestFirst(int[] pixels) {
    Map<Integer, Integer> counts = new TreeMap<>();
    Arrays.stream(pixels).forEach(rgb -> counts.merge(rgb, 1, Integer::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Keeps each colour that is not near a commoner one, and widens "near" until they fit. */
  private static int[] choose(List<Integer> colours) {
    for (int near = 1; ; near += 1 + near / 4) {
      List<Integer> kept = new ArrayList<>();
      int least = near;
      for (int colour : colours) {
        if (kept.size() <= SIZE
            && kept.stream().allMatch(k -> squaredDistance(k, colour) >= least)) {
          kept.add(colour);
        }
      }
      if (kept.size() <= SIZE) {
        return kept.stream().mapToInt(Integer::intValue).toArray();
      }
    }
  }

  private static int nearest(int[] palette, int rgb) {
    return IntStream.range(0, palette.length)
        .boxed()
        .min(Comparator.comparingInt(k -> squaredDistance(palette[k], rgb)))
        .orElseThrow();
  }

  private static int squaredDistance(int a, int b) {
    int sum = 0;
    for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
      int difference = ((a >> shift) & 0xff) - ((b >> shift) & 0xff);
      sum += difference * difference;
    }
    return sum;
  }
}
