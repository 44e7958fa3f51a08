package org.wallray.internal.analysis.probe;

import java.util.List;
import org.wallray.internal.model.scene.Site;
import org.wallray.option.WallModel;

/** Finds the paths to some sites: in the plane, or in a building. */
interface PathSearch {
  /** The method in a few words. */
  String label();

  WallModel wallModel();

  boolean isInWall(Site site);

  /** One channel for each site; one in a wall has no paths. */
  List<Channel> find(List<Site> sites);
}
