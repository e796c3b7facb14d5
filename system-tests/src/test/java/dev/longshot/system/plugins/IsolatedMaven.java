package dev.longshot.system.plugins;

import dev.longshot.fixtures.JarBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Maven as a third party has it, with a repository of its own. It fetches from the repository of the running
 * build, so it needs no network and changes nothing there. Its copies of Longshot are damaged, so a build fails if it
 * takes them.
 */
record IsolatedMaven(Path folder) {
    static final String VERSION = System.getProperty("longshot.version");

    /** Runs {@code mvn verify} on these folders, in one JVM to save time. */
    void verify(String... projects) throws IOException, InterruptedException {
        for (String artifact : List.of("longshot-api", "longshot-runner", "longshot-testkit")) {
            Path place = folder.resolve("repository/dev/longshot/" + artifact + "/" + VERSION);
            JarBuilder.write(place.resolve(artifact + "-" + VERSION + ".pom"), "stale");
            JarBuilder.write(place.resolve(artifact + "-" + VERSION + ".jar"), "stale");
        }
        JarBuilder.write(folder.resolve("settings.xml"), """
                <settings><mirrors>
                  <mirror><id>build</id><mirrorOf>*</mirrorOf><url>%s</url></mirror>
                </mirrors></settings>
                """.formatted(
                        Path.of(System.getProperty("maven.repository")).toUri()));
        JarBuilder.write(folder.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>test</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging>
                  <modules><module>%s</module></modules>
                </project>
                """.formatted(String.join("</module><module>", projects)));
        FinishedCommand.runWith(
                        Map.of(
                                "JAVA_HOME",
                                System.getProperty("java.home"),
                                "MAVEN_OPTS",
                                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"),
                        folder,
                        Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                        "--batch-mode",
                        "--quiet",
                        "--lax-checksums",
                        "--settings=settings.xml",
                        "-Dmaven.repo.local=" + folder.resolve("repository"),
                        "verify")
                .assertExit(0);
    }
}
