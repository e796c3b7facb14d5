<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.longshot</groupId>
    <artifactId>longshot</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>longshot-api</artifactId>
  <description>The contracts between models, algorithms and the runner.</description>
</project>
