package org.lightyield.internal.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lightyield.internal.input.CalendarTimes;
import org.lightyield.internal.input.Column;
import org.lightyield.internal.input.Page;
import org.lightyield.internal.input.Problems;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.input.Table;
import org.lightyield.internal.input.UserFile;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.trace.Chance;
import org.lightyield.internal.workload.Source;
import org.lightyield.network.Needs;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/** A user's table of requests. */
final class RequestList {
  private static final Column TIME =
      Column.required(
          "time", "arrival", "arrival time", "start", "start time", "timestamp", "datetime");
  private static final Column FROM = Column.required("from", "source", "src");
  private static final Column TO = Column.required("to", "destination", "target", "dst");
  private static final Column CLASS = Column.required("class", "service class");
  private static final Column HOLDING = Column.required("holding", "holding time", "duration");
  private static final Column ADMISSION = Column.optional("admission");
  private static final Column PRICE = Column.optional("price");
  private static final Column BETA = Column.optional("beta");
  private static final Column PATIENCE = Column.optional("patience");
  private static final Column GBPS = Column.optional("gbps", "gb/s", "gbit/s", "bit rate gbps");
  private static final Column SLOTS = Column.optional("slots");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("\\d+,(\\d{1,2}|\\d{4,})\\s*\\p{L}+");

  /** Hours, minutes and seconds. With two parts it could be either pair. */
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,6}):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)");

  /**
   * What the scenario says about the table.
   *
   * @param unit of the times that are bare numbers
   */
  record Options(
      Optional<String> sheet, Optional<String> unit, Optional<CalendarTimes.Order> dates) {}

  private final Reading reading;
  private final NeedKeys grid;
  private final Table table;
  private final Optional<String> unit;
  private final CalendarTimes calendar;
  private final Map<Terms, Terms> distinctTerms = new LinkedHashMap<>();

  /** The earliest calendar time, which is time 0; none if times are counted. */
  private Optional<Instant> start = Optional.empty();

  private RequestList(Table table, Options options, Reading reading, NeedKeys grid) {
    this.table = table;
    this.grid = grid;
    this.reading = reading;
    unit = options.unit();
    calendar = new CalendarTimes(options.dates());
  }

  /** Reads the rows, in order of time. */
  static Playback read(UserFile file, Options options, Reading reading, NeedKeys grid) {
    List<Column> columns =
        new ArrayList<>(List.of(TIME, FROM, TO, CLASS, HOLDING, ADMISSION, PRICE, BETA, PATIENCE));
    // On a fixed grid a request is one wavelength, and a column of sizes is among those not used.
    columns.addAll(grid.grid().flexible() ? List.of(GBPS, SLOTS) : List.of());
    Page page = file.page(options.sheet());
    Table table = Table.parse(page.text(), page.name(), columns);
    table.requireUnit(GBPS, "Gb/s", "Gbps", "Gbit/s");
    if (!table.otherHeadings().isEmpty()) {
      reading.warnings.add(
          table.headerPlace()
              + ": these columns are not used: "
              + Suggestions.abridged(table.otherHeadings()));
    }
    RequestList list = new RequestList(table, options, reading, grid);
    list.findStart();
    List<Request> requests = new ArrayList<>();
    Problems problems = new Problems();
    for (Table.Row row : table) {
      problems.attempt(() -> requests.add(list.request(requests.size(), row)));
    }
    problems.throwIfAny();
    if (requests.isEmpty()) {
      throw table.headerPlace().error("there is no request below the header");
    }
    if (options.dates().isPresent() && !list.calendar.statedMattered()) {
      reading.warnings.add(
          page.place() + ": replay.dates has no effect, as no date here is in doubt");
    }
    requests.sort(Comparator.comparingDouble(Request::time));

    return new Playback(
        file.name(),
        () -> Source.of(requests),
        null,
        List.copyOf(list.distinctTerms.keySet()),
        Optional.empty(),
        requests.get(requests.size() - 1).time(),
        new Chance(false, 0, false, List.of()));
  }

  private void findStart() {
    Iterator<Table.Row> rows = table.iterator();
    if (!rows.hasNext()
        || rows.next().find(TIME).filter(cell -> CalendarTimes.isOne(cell.text())).isEmpty()) {
      return;
    }
    table.forEach(row -> calendar.see(row.cell(TIME).text()));
    for (Table.Row row : table) {
      Instant time = calendar.read(row.cell(TIME).text(), row.place());
      start = Optional.of(start.filter(time::isAfter).orElse(time));
    }
  }

  private double arrival(Table.Row row) {
    if (start.isEmpty()) {
      return time(row.cell(TIME), TIME);
    }
    Duration since =
        Duration.between(start.get(), calendar.read(row.cell(TIME).text(), row.place()));
    return (double) since.toSeconds() + since.toNanosPart() / 1e9;
  }

  private Request request(long id, Table.Row row) {
    int from = field(row.cell(FROM)).endpoint();
    int to = field(row.cell(TO)).endpoint();
    if (from == to) {
      throw row.place().error("this request goes from a node to itself; from and to must differ");
    }
    ServiceClass serviceClass = field(row.cell(CLASS)).serviceClass();
    Terms terms =
        new Terms(
            serviceClass,
            row.find(ADMISSION)
                .map(cell -> TermKeys.guaranteed(field(cell)))
                .orElse(serviceClass.guaranteedByDefault()),
            row.find(PRICE).stream()
                .mapToDouble(cell -> field(cell, cell.number()).amount())
                .findAny(),
            row.find(BETA).stream()
                .mapToDouble(
                    cell -> (cell.isNumber() ? field(cell, cell.number()) : field(cell)).beta())
                .findAny(),
            row.find(PATIENCE).stream().mapToDouble(cell -> time(cell, PATIENCE)).findAny(),
            needs(row));
    if (!distinctTerms.containsKey(terms)) {
      grid.check(terms, new Field(reading, List.of("this request"), new Value.Null(row.place())));
    }
    return new Request(
        id,
        arrival(row),
        from,
        to,
        time(row.cell(HOLDING), HOLDING),
        distinctTerms.computeIfAbsent(terms, same -> same));
  }

  private Needs needs(Table.Row row) {
    Optional<Double> gbps =
        row.find(GBPS).map(cell -> NeedKeys.amount(field(cell, cell.number()), true));
    Optional<Double> slots =
        row.find(SLOTS).map(cell -> NeedKeys.amount(field(cell, cell.number()), false));
    if (gbps.isPresent() && slots.isPresent()) {
      throw row.place().error("this request has gbps and slots; keep one");
    }
    if (gbps.isEmpty() && slots.isEmpty() && (table.has(GBPS) || table.has(SLOTS))) {
      throw row.place().error("this request has no size; give it gbps or slots");
    }
    return new Needs(
        gbps.orElse(0.0), gbps.isPresent() ? 0 : slots.orElse(1.0).intValue(), Set.of());
  }

  private double time(Table.Cell cell, Column column) {
    if (!cell.isNumber()) {
      Matcher clock = CLOCK.matcher(cell.text());
      if (clock.matches()) {
        return Times.HOUR * Integer.parseInt(clock.group(1))
            + 60 * Integer.parseInt(clock.group(2))
            + Double.parseDouble(clock.group(3));
      }
      String text =
          DECIMAL_COMMA.matcher(cell.text()).matches()
              ? cell.text().replace(',', '.')
              : cell.text();
      return Times.parse(text, cell.column(), cell.place());
    }
    Optional<String> known =
        Optional.of(table.unit(column)).filter(own -> !own.isEmpty()).or(() -> unit);
    if (known.isEmpty() && cell.number() != 0) {
      throw cell.place()
          .error(
              cell.column()
                  + " has no unit; write "
                  + cell.text()
                  + "h, or set replay.unit: h in the scenario");
    }
    return Times.inUnit(cell.number(), known.orElse("s"), cell.column(), cell.place());
  }

  private Field field(Table.Cell cell) {
    return new Field(
        reading, List.of(cell.column()), new Value.Scalar(cell.place(), cell.text(), false));
  }

  private Field field(Table.Cell cell, double number) {
    return new Field(
        reading,
        List.of(cell.column()),
        new Value.Scalar(cell.place(), Double.toString(number), false));
  }
}
