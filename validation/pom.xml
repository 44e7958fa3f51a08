<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.wallray</groupId>
    <artifactId>wallray-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>wallray-validation</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.wallray</groupId>
      <artifactId>wallray-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.wallray</groupId>
      <artifactId>wallray-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
