package org.wallray.cli.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.Point;
import org.wallray.internal.model.scene.Setting;

/**
 * A sweep as its flags give it.
 *
 * @param flags the text of each setting that all jobs share
 * @param vary each of the form SETTING=A,B
 * @param transmitters positions in place of each scene's
 * @param sites a count, or the path of a table
 * @param backdrops whether pictures show what their scene was traced from
 */
public record SweepRequest(
    JobKind kind,
    List<Path> scenes,
    Map<Setting<?>, String> flags,
    List<String> vary,
    List<Point> transmitters,
    @Nullable String sites,
    boolean pictures,
    boolean backdrops,
    boolean rasters) {}
