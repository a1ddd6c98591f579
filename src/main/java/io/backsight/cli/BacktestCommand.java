package io.backsight.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.cli.backtest.Backtest;
import io.backsight.cli.backtest.BacktestPlot;
import io.backsight.cli.backtest.BacktestReport;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.Reports;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "backtest",
        description = "Replays a past job, and scores each forecast against the readings that followed it.")
@SuppressWarnings("NullAway.Init")
final class BacktestCommand implements Callable<Integer> {
    @ParentCommand
    Backsight root;

    @Mixin
    JobFiles job;

    @Option(
            names = "--horizon-days",
            paramLabel = "DAYS",
            split = ",",
            order = 2,
            description = "Score these horizons in place of the site's, as in 7,30,365.")
    List<Integer> horizons = new ArrayList<>();

    @Option(names = "--plot", paramLabel = "FILE.svg", order = 3, description = "Draw the errors and the coverage.")
    @Nullable
    Path plot;

    @Option(names = "--json", order = 4, description = "Print the figures as JSON Lines.")
    boolean json;

    @Mixin
    FileOptions.OverTime reading;

    @Override
    public Integer call() {
        PlotFile drawing = PlotFile.of(plot);
        Site site = site();
        EventBacklog backlog = EventBacklog.read(site, job.data(), reading.options(), (file, row) -> {});
        try (Printer out = new Printer(root.out());
                Printer err = new Printer(root.err())) {
            Printer report = json ? err : out;
            Reports.summaries(report, backlog.summaries(), site.timeZone());
            backlog.refuseIfUseless();
            List<Backtest.Line> lines = run(site, backlog, report);
            if (json) {
                lines.forEach(out::json);
            } else {
                BacktestReport.print(out, lines);
            }
            if (drawing != null) {
                drawing.write(BacktestPlot.svg(site.name(), lines), report);
            }
        }
        return 0;
    }

    private Site site() {
        Site site = job.site();
        if (horizons.isEmpty()) {
            return site;
        }
        ObjectNode definition = site.definition().deepCopy();
        horizons.forEach(definition.putArray("horizonDays")::add);
        try {
            return SiteParser.parse(definition);
        } catch (InvalidInput e) {
            throw new InvalidInput(String.valueOf(e.getMessage()).replace("horizonDays", "--horizon-days"));
        }
    }

    private static List<Backtest.Line> run(Site site, EventBacklog backlog, Printer report) {
        Backtest backtest = new Backtest(site);
        Replay.runAndWarn(site, backlog, backtest, report);
        List<Backtest.Line> lines = backtest.lines();
        if (lines.isEmpty()) {
            throw new InvalidInput("no forecast can be scored: no settlement point was read again "
                    + site.forecasts().horizonDays()
                    + " days after a survey; give --horizon-days to suit the readings");
        }
        return lines;
    }
}
