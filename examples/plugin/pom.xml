<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>ladder</artifactId>
  <version>1.0.0</version>
  <description>An estimator and an importance function, built apart from Longshot.</description>

  <properties>
    <longshot.version>1.0.0</longshot.version>
    <!-- Longshot's jars. If you move this project, name the distribution's lib folder here. -->
    <longshot.lib>${project.basedir}/../../lib</longshot.lib>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.longshot</groupId>
      <artifactId>longshot-api</artifactId>
      <version>${longshot.version}</version>
      <scope>system</scope>
      <systemPath>${longshot.lib}/longshot-api-${longshot.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.longshot</groupId>
      <artifactId>longshot-runner</artifactId>
      <version>${longshot.version}</version>
      <scope>system</scope>
      <systemPath>${longshot.lib}/longshot-runner-${longshot.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>dev.longshot</groupId>
      <artifactId>longshot-testkit</artifactId>
      <version>${longshot.version}</version>
      <scope>system</scope>
      <systemPath>${longshot.lib}/longshot-testkit-${longshot.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <!-- Tests get the built-in plugins and Longshot's libraries too. A manifest could not hold the wildcard. -->
          <additionalClasspathElements>
            <element>${longshot.lib}/*</element>
          </additionalClasspathElements>
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
      <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- In a checkout, the jars are those that ./longshot has built. -->
      <id>checkout</id>
      <activation><file><exists>${basedir}/../../distribution/pom.xml</exists></file></activation>
      <properties>
        <longshot.lib>${project.basedir}/../../distribution/target/launcher/lib</longshot.lib>
      </properties>
    </profile>
  </profiles>
</project>
