module org.example.ladder {
    requires dev.longshot.api;

    provides dev.longshot.api.Estimator with
            org.example.ladder.Ladder;
    provides dev.longshot.api.ImportanceProvider with
            org.example.ladder.WorkAhead;
}
