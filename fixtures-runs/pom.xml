<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.longshot</groupId>
    <artifactId>longshot</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>longshot-fixtures-runs</artifactId>
  <description>Seeded runs held to reference values, for the tests of the plugin modules. It is not shipped.</description>

  <dependencies>
    <dependency>
      <groupId>dev.longshot</groupId>
      <artifactId>longshot-fixtures</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.longshot</groupId>
      <artifactId>longshot-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
