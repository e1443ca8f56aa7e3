package calve.geometry.slab;

import static calve.geometry.RootMeshChecks.NINE_TENTHS;
import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertNoCellCrossesSeaLevel;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.assertSound;
import static calve.geometry.RootMeshChecks.cellCount;
import static calve.geometry.RootMeshChecks.distinct;
import static calve.geometry.RootMeshChecks.volume;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calve.geometry.Flotation;
import calve.geometry.Meshing;
import calve.mesh.RootMesh;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SlabTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  @Test
  void aFloatingSectionHasEvenLayersAndNamedFaces() {
    RootMesh mesh = Slab.of(2500, 500, NONE, NONE, NINE_TENTHS).mesh(Meshing.of(100, 10));
    assertSound(mesh);
    assertArrayEquals(
        new double[] {-450, -400, -350, -300, -250, -200, -150, -100, -50, 0, 50},
        distinct(mesh, 1));
    assertEquals(2500 * 500, volume(mesh), 1e-6);
    assertEquals(500, area(mesh, "front"), 1e-9);
    assertEquals(2500, area(mesh, "surface"), 1e-9);
  }

  @Test
  void aSolidIsCubesOfSixTetrahedra() {
    RootMesh mesh =
        Slab.of(150, 300, OptionalDouble.of(60), NONE, NINE_TENTHS).mesh(Meshing.of(30, 10));
    assertSound(mesh);
    assertEquals(6 * 5 * 2 * 10, cellCount(mesh));
    for (int cell = 0; cell < cellCount(mesh); cell++) {
      assertEquals(30 * 30 * 30 / 6.0, volume(mesh, cell), 1e-9);
    }
    assertEquals(150 * 300, area(mesh, "left"), 1e-6);
    assertEquals(60 * 300, area(mesh, "upstream"), 1e-6);
    assertEquals(150 * 60, area(mesh, "base"), 1e-6);
  }

  @Test
  void planesPassThroughNotchesButMakeNoSlivers() {
    Meshing meshing = new Meshing(400, 10, new double[] {750.5, 750, 999.9, -5}, new double[0]);
    RootMesh mesh = Slab.of(1000, 500, NONE, NONE, NINE_TENTHS).mesh(meshing);
    assertArrayEquals(new double[] {0, 375, 750, 1000}, distinct(mesh, 0));
  }

  @Test
  void seaLevelIsAPlaneForAnyDraftAndLayers() {
    for (double base : new double[] {-125, -124, -112.4, -62.5, -1, 0, 20}) {
      for (int layers = 1; layers < 12; layers++) {
        RootMesh mesh =
            Slab.of(500, 125, NONE, OptionalDouble.of(base), NINE_TENTHS)
                .mesh(Meshing.of(250, layers));
        assertNoCellCrossesSeaLevel(mesh);
        assertTrue(distinct(mesh, 1).length > layers);
      }
    }
  }

  @Test
  void impossibleSlabsAreRefused() {
    Slab slab = Slab.of(1e5, 500, OptionalDouble.of(1e5), NONE, NINE_TENTHS);
    assertRefused(() -> slab.mesh(Meshing.of(1, 10)), "limit", "mesh.size");
    assertRefused(() -> slab.mesh(Meshing.of(1e-9, 10)), "limit");
    assertRefused(() -> slab.mesh(Meshing.of(1e5, Integer.MAX_VALUE)), "limit");
    assertRefused(() -> Slab.of(1, 1, NONE, NONE, new Flotation(1030, 1000)), "does not float");
    assertRefused(() -> Slab.of(-1, 1, NONE, NONE, NINE_TENTHS), "geometry.length");
  }
}
