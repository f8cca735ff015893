package org.penaltylab.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.penaltylab.data.Samples.matrix;
import static org.penaltylab.data.Samples.refusal;
import static org.penaltylab.data.Samples.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.penaltylab.linalg.Rows;
import org.penaltylab.linalg.UnitRows;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class DatasetTest {
  private static final double[][] MATRIX = {{1, 2, 3}, {4, 5, 6}};

  @TempDir Path folder;

  @Test
  void copiesItsArrays() {
    double[][] samples = {{1, 2}};
    double[] labels = {3};
    Dataset data = Tabular.of(samples, labels);
    samples[0][0] = labels[0] = data.labels()[0] = 9;
    assertThat(data.matrix().row(0)).containsExactly(1, 2);
    assertThat(data.labels()).containsExactly(3);
  }

  @Test
  void cannotBeChangedThroughItsMatrix() {
    double[] values = {3, 4};
    Dataset data = new Dataset("mine", Rows.wrap(1, 2, values), new double[] {1});
    values[0] = 9;
    assertThat(UnitRows.of(data.matrix()).rows().row(0)).containsExactly(0.6, 0.8);
    assertThat(data.matrix().row(0)).containsExactly(3, 4);
  }

  @Test
  void setsOneNumberAgainstTheRest() {
    Dataset data = Tabular.of(new double[][] {{1}, {2}, {3}}, new double[] {0, 1, 2});
    assertThat(data.oneVersusRest(1).labels()).containsExactly(-1, 1, -1);
    assertThat(data.oneVersusRest(1).name()).isEqualTo("your data (1 against the rest)");
    assertThat(refusal(() -> data.oneVersusRest(5))).contains("no label is 5", "from 0 to 2");
  }

  @Test
  void standardizesAtAnyScale() {
    Dataset data =
        Tabular.of(
                new double[][] {{0, 0.1, 1e200}, {1, 0.1, 2e200}, {2, 0.1, 3e200}}, new double[3])
            .standardized();
    double end = Math.sqrt(1.5);
    assertThat(data.matrix().row(0)).containsExactly(new double[] {-end, 0, -end}, within(1e-15));
    assertThat(data.name()).isEqualTo("your data (standardized)");
  }

  @Test
  void comesFromATable() {
    Table table =
        Table.create(
            "plants",
            IntColumn.create("age", 3, 4),
            StringColumn.create("kind", "Oak", "elm"),
            BooleanColumn.create("tall", new boolean[] {true, false}));
    Dataset data = Tabular.of(table, "kind");
    assertThat(matrix(data)).isEqualTo(new double[][] {{3, 1}, {4, 0}});
    assertThat(data.labels()).containsExactly(1, -1);
    assertThat(data.summary()).contains("plants", "\"Oak\" is +1");
    assertThat(Tabular.of(table, "age").featureNames()).containsExactly("kind=Oak", "tall");
    assertThat(Tabular.of(table, "tall", "age").labels()).containsExactly(1, -1);
    assertThat(refusal(() -> Tabular.of(table, "size"))).contains("\"age\", \"kind\", \"tall\"");
    table.addColumns(DoubleColumn.create("mass", 1, Double.NaN));
    assertThat(Tabular.of(table, "age", "mass").name()).isEqualTo("plants (1 of 2 rows)");
  }

  private static INDArray ndArray() {
    try {
      return Nd4j.createFromArray(new float[][] {{1, 2, 3}, {4, 5, 6}});
    } catch (LinkageError e) {
      return abort("ND4J has no native library for this platform");
    }
  }

  @Test
  void comesFromNdArraysAndTheirViews() {
    INDArray array = ndArray();
    assertThat(NdArrays.matrix(array.dup('f'), "A")).isEqualTo(MATRIX);
    assertThat(NdArrays.matrix(array.transpose(), "A")[2]).containsExactly(3, 6);
    assertThat(NdArrays.vector(array.getColumn(1), "b")).containsExactly(2, 5);
    assertThat(NdArrays.vector(array.getRow(1, true), "b")).containsExactly(4, 5, 6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NdArrays.vector(array, "b"))
        .withMessage("b must be a vector, but has the shape [2, 3].");
  }

  @Test
  void readsTheNpyFilesOfAnotherWriter() throws IOException {
    Path samples = folder.resolve("samples.npy");
    Path labels = folder.resolve("labels.npy");
    Nd4j.writeAsNumpy(ndArray(), samples.toFile());
    Nd4j.writeAsNumpy(Nd4j.createFromArray(0.1, -1.0), labels.toFile());
    assertThat(matrix(Npy.read(samples, labels))).isEqualTo(MATRIX);
    assertThat(Npy.read(samples, labels).labels()).containsExactly(0.1, -1);
  }

  private Path npy(String type, String order, String shape, String hex) {
    byte[] header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(type, order, shape)
            .getBytes(ISO_8859_1);
    byte[] body = HexFormat.of().parseHex(hex);
    ByteBuffer file =
        ByteBuffer.allocate(10 + header.length + body.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1)).putShort((short) header.length);
    return write(folder.resolve(hex + ".npy"), file.put(header).put(body).array());
  }

  @Test
  void readsNpyInEitherOrderWithoutNd4j() {
    Path labels = npy("|u1", "False", "(2,)", "ff01");
    Dataset data = Npy.read(npy(">i2", "True", "(2, 3)", "000100040002000500030006"), labels);
    assertThat(matrix(data)).isEqualTo(MATRIX);
    assertThat(data.labels()).containsExactly(255, 1);
    assertThat(refusal(() -> Npy.read(npy("|O", "False", "(2,)", "00"), labels)))
        .contains("astype");
    assertThat(refusal(() -> Npy.read(npy("<f8", "False", "(2,)", "00"), labels)))
        .contains("too early");
    assertThat(refusal(() -> Npy.read(npy("|i1", "False", "(1, 1, 1)", "00"), labels)))
        .contains("axes");
    assertThat(refusal(() -> Npy.read(npy("|i1", "False", "(1, 1)", "00"), labels)))
        .contains("one label each");
    assertThat(refusal(() -> Npy.read(npy(">f4", "False", "(1,)", "7fc00000"), labels)))
        .contains("[0, 0] is NaN");
  }

  @Test
  void syntheticDataAreSeededAndSaySo() {
    Dataset data = Synthetic.classification(500, 123, 1);
    assertThat(data.standardized().name()).startsWith("synthetic");
    assertThat(matrix(data)).isEqualTo(matrix(Synthetic.classification(500, 123, 1)));
    assertThat(data.labels())
        .containsOnly(-1, 1)
        .isNotEqualTo(Synthetic.classification(500, 123, 2).labels());
    assertThat(Arrays.stream(data.matrix().row(7)).sum()).isEqualTo(14);
  }

  @Test
  void syntheticRegressionHasTheStatedNoise() {
    Dataset data = Synthetic.regression(4000, 1, 5);
    var fit = new SimpleRegression(false);
    for (int i = 0; i < data.rows(); i++) {
      fit.addData(data.matrix().valueAt(i), data.labels()[i]);
    }
    assertThat(Math.sqrt(fit.getMeanSquareError())).isCloseTo(0.1, within(0.005));
    assertThat(data.name()).startsWith("synthetic");
  }
}
