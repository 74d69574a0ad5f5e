package org.lightyield.internal.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.lightyield.internal.input.Numbers;
import org.lightyield.internal.input.Sheet;
import org.lightyield.internal.input.Suggestions;

/** What the fields of one link mean. Those that might matter but are not read are noted. */
final class LinkFields {
  static final List<String> GROUPS =
      List.of(
          "srlg",
          "srlgs",
          "srlgid",
          "srlgids",
          "srg",
          "srgs",
          "riskgroup",
          "riskgroups",
          "sharedriskgroup",
          "sharedrisklinkgroup",
          "duct",
          "ducts",
          "conduit");
  private static final List<String> WAVELENGTHS =
      List.of(
          "wavelengths",
          "numwavelengths",
          "numberofwavelengths",
          "lambdas",
          "channels",
          "numchannels");
  private static final List<String> SLOTS =
      List.of("slots", "numslots", "numberofslots", "frequencyslots");
  private static final List<String> NOT_LENGTHS =
      List.of("weight", "cost", "metric", "value", "delay", "latency");

  /** Attributes that would change the network. In a table, any column may. */
  private static final Set<String> WEIGHTY =
      Set.of(
          "fibers",
          "fibres",
          "numfibers",
          "numfibres",
          "fiberpairs",
          "fibrepairs",
          "cores",
          "mttf",
          "mttr",
          "mtbf",
          "availability",
          "active",
          "enabled",
          "disabled",
          "status");

  private static final int MOST_CHANNELS = 999_999;

  private final Fields fields;
  private final NetworkDraft draft;

  /** The folded keys that are neither ignored nor read yet. */
  private final Set<String> open = new LinkedHashSet<>();

  private final List<String> groups = new ArrayList<>();

  LinkFields(Fields fields, NetworkDraft draft) {
    this.fields = fields;
    this.draft = draft;
    open.addAll(fields.names.keySet());
    for (String name : draft.options.ignore()) {
      key(name)
          .ifPresent(
              key -> {
                open.remove(key);
                draft.heeded.add("ignore " + name);
              });
    }
  }

  /** Whether a column of this name has a meaning. */
  static boolean isRead(String name, String folded) {
    return LengthUnit.ofLength(name, folded).isPresent()
        || Stream.of(GROUPS, WAVELENGTHS, SLOTS).anyMatch(keys -> keys.contains(folded));
  }

  /** The key that a user names, who may leave out the unit in its brackets. */
  private Optional<String> key(String name) {
    String folded = Suggestions.fold(name);
    return open.contains(folded)
        ? Optional.of(folded)
        : open.stream()
            .filter(
                key -> Suggestions.fold(written(key).replaceFirst("[(\\[].*", "")).equals(folded))
            .findFirst();
  }

  private String written(String key) {
    return fields.names.getOrDefault(key, key);
  }

  LinkRecord record(int from, int to) {
    OptionalDouble km = km();
    LinkRecord record =
        new LinkRecord("", from, to, km, oneWay(), count(WAVELENGTHS), count(SLOTS));
    GROUPS.stream()
        .filter(open::remove)
        .flatMap(key -> fields.stated(key).stream())
        .forEach(this::addGroups);
    for (String key : open) {
      if (km.isEmpty()
          && fields.stated(key).isPresent()
          && (fields.sheet.isPresent()
              ? fields.stated(key).filter(Sheet::isNumber).isPresent()
              : NOT_LENGTHS.contains(key))) {
        draft.notLengths.add(written(key));
      } else if (fields.sheet.isPresent()
          ? fields.stated(key).isPresent()
          : WEIGHTY.contains(key)) {
        draft.unread.add(written(key));
      }
    }
    return record;
  }

  /** The ids of the link's risk groups, once its record is made. */
  List<String> groups() {
    return groups;
  }

  private void addGroups(String list) {
    for (String item : list.replaceAll("[\\[\\]{}'\"]", "").split("[;,|]", -1)) {
      // "duct 1" is one name, and "d1 d2" are two.
      List<String> words = List.of(item.strip().split(" +", -1));
      boolean several = words.stream().allMatch(word -> word.chars().anyMatch(Character::isDigit));
      (several ? words.stream() : Stream.of(item.strip()))
          .filter(id -> !id.isEmpty() && !id.equals("-"))
          .forEach(groups::add);
    }
  }

  /** The length that the link states. */
  OptionalDouble km() {
    Optional<String> chosen = draft.options.length();
    List<String> keys =
        chosen.isPresent()
            ? key(chosen.get()).stream().toList()
            : open.stream()
                .filter(key -> LengthUnit.ofLength(written(key), key).isPresent())
                .sorted(Comparator.comparingInt(LengthUnit::rank))
                .toList();
    if (!keys.isEmpty()) {
      draft.heeded.add("length");
    }
    for (String key : keys) {
      Optional<String> length = fields.stated(key);
      if (length.isPresent()) {
        open.remove(key);
        return OptionalDouble.of(
            unit(key, length.get())
                .km(length.get(), fields.place, number -> fields.number(number, "the length")));
      }
    }
    return OptionalDouble.empty();
  }

  private LengthUnit unit(String key, String length) {
    Optional<String> own =
        Stream.of(key + "units", key + "unit", "unit", "units")
            .filter(open::contains)
            .filter(
                name ->
                    fields
                        .text(name)
                        .filter(symbol -> name.startsWith(key) || LengthUnit.isStated("1" + symbol))
                        .isPresent())
            .findFirst();
    if (own.isPresent()) {
      open.remove(own.get());
      return LengthUnit.named(fields.text(own.get()).orElseThrow(), fields.place);
    }
    if (draft.options.unit().isPresent() && !LengthUnit.isStated(length)) {
      draft.heeded.add("unit");
      return LengthUnit.named(draft.options.unit().get(), draft.file);
    }
    return LengthUnit.ofLength(written(key), key)
        .or(() -> LengthUnit.trailing(written(key)))
        .orElse(LengthUnit.KILOMETRE);
  }

  private int count(List<String> keys) {
    for (String key : keys.stream().filter(open::contains).toList()) {
      Optional<String> text = fields.stated(key);
      double count =
          fields.sheet.isPresent() && text.isPresent()
              ? fields.number(text.get(), written(key))
              : Numbers.plain(text.orElse("")).orElse(0);
      if (count % 1 == 0 && count >= 1 && count <= MOST_CHANNELS) {
        open.remove(key);
        return (int) count;
      }
      if (fields.sheet.isEmpty()) {
        // Flex Net Sim, for one, has a count for each band and core.
        draft.unread.add(written(key));
      } else if (text.isPresent()) {
        throw fields.place.error(
            written(key)
                + " must be a whole number above 0, but is "
                + text.get()
                + "; correct it, or say "
                + TopologyOptions.say("ignore", written(key)));
      }
    }
    return 0;
  }

  private Optional<Boolean> oneWay() {
    for (String key :
        List.of(
            "directed",
            "oneway",
            "unidirectional",
            "bidirectional",
            "duplex",
            "type",
            "direction")) {
      if (!open.contains(key)) {
        continue;
      }
      String value = Suggestions.fold(fields.text(key).orElse(""));
      boolean flag = value.matches("1|true|yes|y|0|false|no|n") && !key.matches("type|direction");
      if (flag || value.matches("(un|bi|uni)?direct(ed|ional)|mutual|oneway|twoway")) {
        open.remove(key);
        return Optional.of(
            flag
                ? value.matches("1|true|yes|y") != key.matches("bidirectional|duplex")
                : value.matches("directed|unidirectional|oneway"));
      }
    }
    return Optional.empty();
  }
}
