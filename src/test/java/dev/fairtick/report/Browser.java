package dev.fairtick.report;

import dev.fairtick.cli.Invocation;
import dev.fairtick.cli.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Headless Chromium, for pages in local files. */
public record Browser(Path program) {
    public static Optional<Browser> find() {
        return Stream.of(System.getenv("PATH").split(":"))
                .map(bin -> Path.of(bin, "chromium"))
                .filter(Files::isExecutable)
                .findFirst()
                .map(Browser::new);
    }

    /** Opens a page, runs a script of ours after its own, and returns the document and the browser's log. */
    public Invocation open(Path page, String script) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(page.getParent(), "browser");
        Path copy = Files.writeString(
                folder.resolve("page.html"),
                Files.readString(page).replace("</body>", "<script>" + script + "</script></body>"));
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--virtual-time-budget=5000",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                copy.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("browser.log");
        Invocation ended = new Launcher.Started(
                        new ProcessBuilder(command)
                                .redirectOutput(dom.toFile())
                                .redirectError(log.toFile())
                                .start(),
                        dom,
                        log)
                .await();
        String drawn = ended.out()
                .substring(ended.out().indexOf("<header>"), ended.out().indexOf("</main>"));
        return new Invocation(ended.code(), drawn, ended.err());
    }
}
