/** Orders the elimination of a mesh's unknowns by nested dissection. */
package org.wallray.internal.engine.fullwave.dissection;
