package org.wallray.internal.engine.fullwave.dissection;

import java.util.List;
import org.wallray.internal.engine.fullwave.mesh.Mesh;

/**
 * A part of the mesh: one element, or several smaller parts.
 *
 * @param offset where its front's rows start in a vector of all nodes' rows. That begins with the
 *     elements, as in the {@link Mesh}.
 */
public record Node(Front front, List<Node> children, int offset) {}
