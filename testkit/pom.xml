<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.longshot</groupId>
    <artifactId>longshot</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>longshot-testkit</artifactId>
  <description>Contract tests for plugin authors.</description>

  <dependencies>
    <dependency>
      <groupId>dev.longshot</groupId>
      <artifactId>longshot-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>tests</id>
      <activation><property><name>!launcher</name></property></activation>
      <dependencies>
        <dependency>
          <groupId>dev.longshot</groupId>
          <artifactId>longshot-fixtures</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- Plugin authors get the sources and the Javadoc. -->
      <id>published</id>
      <activation><property><name>!launcher</name></property></activation>
      <build>
        <plugins>
          <plugin><artifactId>maven-source-plugin</artifactId></plugin>
          <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
