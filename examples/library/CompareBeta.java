import java.nio.file.Path;
import org.lightyield.Lightyield;
import org.lightyield.PointResult;

/** Runs a scenario at three values of beta. Its arguments are the scenario and a result folder. */
final class CompareBeta {
  public static void main(String[] args) {
    Lightyield study =
        Lightyield.scenario(Path.of(args[0])).set("sweep", "{pricing.beta: [0, 1, never]}");
    for (PointResult point : study.run(Path.of(args[1])).points()) {
      long revenue = Math.round(point.metric("grossRevenue").mean());
      System.out.println(point.parameters() + " grosses " + revenue);
    }
  }
}
