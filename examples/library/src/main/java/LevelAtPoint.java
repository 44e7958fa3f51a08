import java.nio.file.Path;
import java.util.Locale;
import org.wallray.FieldMap;
import org.wallray.Simulation;

/** Prints the level at (2, 2.5) m in the scene that the first argument names. */
public class LevelAtPoint {
  public static void main(String[] arguments) {
    Simulation simulation = Simulation.load(Path.of(arguments[0])).pixel(0.02);
    FieldMap map = simulation.solve();
    System.out.printf(Locale.ROOT, "%.1f dB%n", map.levelDb(2, 2.5));
  }
}
