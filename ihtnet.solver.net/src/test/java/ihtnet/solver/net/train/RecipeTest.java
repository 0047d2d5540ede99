package ihtnet.solver.net.train;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ihtnet.api.LinearArray;
import ihtnet.sim.Scene;
import ihtnet.sim.SceneModel;
import ihtnet.solver.net.model.Recipe;
import ihtnet.solver.net.network.Loss;
import ihtnet.spi.training.RecipeChoices;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecipeTest {
  private static final LinearArray ARRAY = LinearArray.of(0, 1, 4, 6);

  @Test
  void thePapersRecipeHasThePapersNumbers() {
    Recipe paper = Recipes.usual("ihtnet", ARRAY, "paper");
    assertFalse(paper.architecture().aligned());
    assertEquals(8, paper.architecture().phases());
    assertEquals(100, paper.epochs());
    assertEquals(700_000, paper.scenesPerEpoch());
    assertEquals(SceneModel.DEFAULT, paper.scenes());
    assertEquals(Loss.SQUARED, paper.loss());
    assertEquals(Double.POSITIVE_INFINITY, paper.clipNorm());
    assertEquals(1e-4, paper.rateAt(0, 0));
    assertEquals(1e-4, paper.rateAt(9, 0.9));
    assertEquals(5e-5, paper.rateAt(10, 0));
    assertEquals(1e-4 / 512, paper.rateAt(99, 0));
  }

  @Test
  void thePapersSolverStandsForItsRecipe() {
    RecipeChoices choices =
        new RecipeChoices(
            "ihtnet-paper", ARRAY, null, null, null, null, null, null, null, null, null, null);
    assertEquals(Recipes.usual("ihtnet", ARRAY, "paper"), new Recipes(choices).recipe());
  }

  private static List<Scene> epoch(String method, int epoch) {
    RecipeChoices choices =
        new RecipeChoices(
            "ihtnet", ARRAY, method, null, null, null, null, null, null, 60L, null, null);
    BatchSampler sampler = new BatchSampler(new Recipes(choices).recipe());
    return IntStream.range(0, 60)
        .mapToObj(n -> sampler.batch(epoch, n - n % 25, 60L * epoch + n - n % 25).apply(n % 25))
        .toList();
  }

  @Test
  void thePaperSeesTheSameScenesInANewOrder() {
    assertEquals(60, Set.copyOf(epoch("paper", 0)).size());
    assertEquals(Set.copyOf(epoch("paper", 0)), Set.copyOf(epoch("paper", 1)));
    assertNotEquals(epoch("paper", 0), epoch("paper", 1));
  }

  @Test
  void ourRecipeNeverSeesASceneTwice() {
    assertEquals(60, Set.copyOf(epoch("aligned", 1)).size());
    assertTrue(Collections.disjoint(epoch("aligned", 0), epoch("aligned", 1)));
  }

  /** The expected weights are those of torch.optim.Adam. */
  @Test
  void adamTakesPyTorchsSteps() {
    float[] weights = {1, -2};
    float[] mean = new float[2];
    float[] square = new float[2];
    float[][] gradients = {{1, 0.002f}, {-6, 0.004f}, {0.5f, 0}};
    for (int step = 0; step < gradients.length; step++) {
      Adam.step(step + 1, 0.1, 0.5).apply(gradients[step], mean, square, weights);
    }
    assertArrayEquals(new float[] {1.0052227f, -2.2711248f}, weights, 5e-6f);
  }

  @Test
  void momentsOfADeadUnitStayNormalNumbers() {
    float[] mean = {1e-3f};
    float[] square = {1e-6f};
    for (int step = 1; step < 100_000; step++) {
      Adam.step(step, 1e-3, 1).apply(new float[1], mean, square, new float[1]);
    }
    assertTrue(mean[0] > Float.MIN_NORMAL && square[0] > Float.MIN_NORMAL);
  }
}
