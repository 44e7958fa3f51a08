package org.wallray.cli.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.model.value.InputException;

class AxisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frequency=2.4GHz, 5e9 | frequency | 2400000000 5000000000",
        "Frequency=2,4 GHz;5,2 GHz | frequency | 2400000000 5200000000",
        "frequency=1GHz:2GHz:500MHz,6GHz | frequency | 1000000000 1500000000 2000000000 6000000000",
        "frequency=2400MHz:2401MHz:500kHz | frequency | 2400000000 2400500000 2401000000",
        "pixel=0.1:0.3:0.1 | pixel | 0.1 0.2 0.3",
        "tilt=-10:15:10 | tilt | -10 0 10",
        "--wall_model=SLAB,rho_c | wall-model | slab rho-c",
        "accurate=yes,false | accurate | on off",
        "prune=off,30.0 | prune | 0 30",
        "region=0,0,4,3.50;1,1,2,2 | region | 0,0,4,3.5 1,1,2,2",
        "materials.wall 2.4.Permittivity=4,5.0 | wall 2.4.permittivity | 4 5",
        "door.loss=3 dB,6 | door.loss | 3 6",
        "board.material=Brick,glass | board.material | brick glass"
      })
  void valuesGetOneSpelling(String text, String name, String values) {
    assertEquals(
        new Axis(name, List.of(values.split(" ", -1))), Axis.parse(text, JobKind.COVERAGE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frequency | expected a setting and its values",
        "frequncy=1GHz | did you mean \"frequency\"?",
        "frequency=2.4,5 | did you mean \"2.4 GHz\"?",
        "pixel=0.1,,0.2 | --vary pixel: a value is empty",
        "pixel=0.1,-1 | --vary pixel: must be from",
        "azimuth=0:30:330 | FIRST:LAST:STEP",
        "azimuth=0:30:0 | FIRST:LAST:STEP",
        "azimuth=0:300:1e-9 | too many values",
        "diffraction=on,off | only for --job run",
        "brick.permitivity=4 | did you mean \"permittivity\"?",
        "brick.permittivity=0.5 | must be from 1",
        "brick.material=unobtainium | unknown material"
      })
  void badOnesAreRefusedWithTheirCause(String text, String cause) {
    String message =
        assertThrows(InputException.class, () -> Axis.parse(text, JobKind.COVERAGE)).getMessage();
    assertTrue(message.startsWith("--vary") && message.contains(cause), message);
  }
}
