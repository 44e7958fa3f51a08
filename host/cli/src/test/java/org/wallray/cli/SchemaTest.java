package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;

class SchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static JsonNode schemaText() throws IOException {
    return JSON.readTree(ROOT.resolve("docs/scene.schema.json").toFile());
  }

  private static Set<?> problems(String scene) throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(schemaText());
    return schema.validate(JSON.readTree(scene));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "examples/paper.json",
        "examples/office.json",
        "examples/bend.json",
        "examples/oblique.json",
        "examples/two-storeys.json",
        "host/core/src/test/resources/version-2/scene.json",
        "host/core/src/test/resources/version-1/scene.json"
      })
  void scenesAsGivenAndAsWrittenFollowTheSchema(String name) throws IOException {
    assertEquals(Set.of(), problems(Files.readString(ROOT.resolve(name))));
    assertEquals(
        Set.of(),
        problems(
            SceneWriter.toJson(SceneReader.read(ROOT.resolve(name), Options.NONE), ROOT)
                .toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'wals': []",
        "'walls': [{'from': [0, 0], 'to': [1, 0], 'material': 'wood'}]",
        "'materials': {'m': {'permittivity': [0.5, 0]}}",
        "'materials': {'m': {'loss': {}}}",
        "'materials': {'m': {'loss': {'5 GHz': -1}}}",
        "'solver': {'rays': 1}",
        "'transmitters': [{}]",
        "'transmitters': [{'position': [0, 0], 'array': {'columns': 2.5}}]",
        "'transmitters': [{'position': [0, 0], 'steer': {'right': 91}}]",
        "'storeys': [{}]",
        "'storeys': [{'height': 3}], 'walls': []"
      })
  void whatTheReaderRefusesTheSchemaDoesToo(String members) throws IOException {
    refusal(() -> sceneOf(members));
    assertFalse(problems("{\"frequency\": 2.4e9, " + members.replace('\'', '"') + "}").isEmpty());
  }

  @Test
  void theSchemaKnowsEverySetting() throws IOException {
    JsonNode solver = schemaText().at("/properties/solver/properties");
    Setting.ALL.forEach(setting -> assertTrue(solver.has(setting.name()), setting.name()));
  }
}
