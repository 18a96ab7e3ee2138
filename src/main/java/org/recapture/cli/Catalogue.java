package org.recapture.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/** The commands, grouped by the user's question. A command's options are built only when it is used. */
enum Catalogue {
    CLOSEDP(Group.CLOSED, "The table of log-linear models, with weights and the averaged estimate", "closedp hiv.csv"),
    FIT(Group.CLOSED, "One model: coefficients, profile limits and checks of fit", "fit hiv.csv --model 'Mth Chao'"),
    PETERSEN(
            Group.CLOSED,
            "Two samples: Petersen and Chapman, with tag loss",
            "petersen --marked 948 --caught 421 --recaptured 167"),
    SCHNABEL(
            Group.CLOSED,
            "Several samples: Schnabel, Schumacher-Eschmeyer, multinomial M0 and Mt",
            "schnabel sunfish-census.csv"),
    OPENP(Group.OPEN, "The log-linear Jolly-Seber model", "openp duck-summary.csv --exclude-captures 6"),
    ROBUSTD(
            Group.OPEN,
            "The robust design: closed periods in an open study",
            "robustd simulated-losses-histories.csv --periods 2,3 --model Mt"),
    POPAN(
            Group.OPEN,
            "The superpopulation model, with groups, losses and unequal intervals",
            "popan burnet-histories.csv --capture constant"),
    CJS(
            Group.OPEN,
            "Survival and capture from formulas: the Cormack-Jolly-Seber model",
            "cjs burnet-histories.csv --survival '~ trend' --survival constant"),
    JOLLY_SEBER(Group.OPEN, "The classical Jolly-Seber estimates", "jolly-seber jolly-last-capture.csv --limits manly"),
    MANLY_PARR(
            Group.OPEN,
            "Manly and Parr's estimates, which allow survival to depend on age",
            "manly-parr burnet-histories.csv --variant modified"),
    BAILEY(Group.OPEN, "Bailey's triple catch", "bailey grasshopper-last-capture.csv"),
    FISHER_FORD(Group.OPEN, "Fisher and Ford's method, with constant survival", "fisher-ford common-blue-marks.csv"),
    JACKSON(Group.OPEN, "Jackson's positive method, with one marking", "jackson tsetse-census.csv"),
    SELECT(
            Group.LISTS,
            "Search the hierarchical models, and average or bootstrap them",
            "select hiv.csv --search stepwise --bootstrap 1000 --seed 1"),
    BAYES(Group.LISTS, "Bayesian estimates: the average over graphs, or latent classes", "bayes hiv.csv --hold-out"),
    DESCRIBE(Group.CHECKS, "How the file was read, its frequencies and its m-array", "describe hiv.csv"),
    COMPARE(
            Group.CHECKS,
            "Likelihood-ratio tests of nested models, closed or open",
            "compare hiv.csv --model M0 --model Mt"),
    GOF(
            Group.CHECKS,
            "Tests that an open model fits: transients, trap dependence and c-hat",
            "gof burnet-histories.csv"),
    CATCHABILITY(
            Group.CHECKS, "The classical tests of equal catchability", "catchability poisson snowshoe-frequencies.csv"),
    RICHNESS(
            Group.SPECIES,
            "Chao1, the jackknives and Prieto's estimates",
            "richness simulated-species-frequencies.csv --population 10000"),
    SIMULATE(
            Group.PLANNING,
            "Draw a study from known values, or try a model on many",
            "simulate closed --population 400 --occasions 4,6,8 --capture 0.2 --replicates 200 --model M0"),
    SAMPLE_SIZE(Group.PLANNING, "How many to mark and catch in two samples", "sample-size --population 1000"),
    DESIGN(
            Group.PLANNING,
            "Write a model's columns, to change and fit with --design",
            "design hiv.csv --model 'Mth Darroch'"),
    CONVERT(Group.PLANNING, "Write data in another layout", "convert hiv.csv --to inp");

    enum Group {
        CLOSED("Closed: how many are there, if none come or go?"),
        OPEN("Open: how many are there over time, and how many survive?"),
        LISTS("Lists: how many are on none of several overlapping lists?"),
        CHECKS("Checks: what do the data hold, and do the assumptions?"),
        SPECIES("Species: how many kinds are there?"),
        PLANNING("Planning and files");

        final String question;

        Group(String question) {
            this.question = question;
        }
    }

    final Group group;
    final String summary;

    /** Its files are in reference-data. */
    final String example;

    Catalogue(Group group, String summary, String example) {
        this.group = group;
        this.summary = summary;
        this.example = example;
    }

    /** The example as it is typed in the project's root. */
    String exampleInProject() {
        return example.replaceFirst("\\S+\\.csv", "reference-data/$0");
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Catalogue named(String word) {
        List<String> words = new ArrayList<>();
        for (Catalogue entry : values()) {
            if (entry.word().equals(word)) {
                return entry;
            }
            words.add(entry.word());
        }
        throw new InvalidInputException("Unknown command " + Words.quote(word) + "." + Words.didYouMean(word, words)
                + " recapture --help lists them.");
    }

    Command command() {
        return switch (this) {
            case CLOSEDP -> ClosedCommands.closedp();
            case FIT -> ClosedCommands.fit();
            case COMPARE -> ModelCommands.compare();
            case DESIGN -> ModelCommands.design();
            case BAYES -> BayesCommand.bayes();
            case SELECT -> SelectCommand.select();
            case OPENP -> OpenCommands.openp();
            case ROBUSTD -> OpenCommands.robustd();
            case POPAN -> SurvivalCommands.popan().usingGaps();
            case CJS -> SurvivalCommands.cjs().usingGaps();
            case GOF -> SurvivalCommands.gof();
            case PETERSEN -> TwoSampleCommands.petersen();
            case SAMPLE_SIZE -> TwoSampleCommands.sampleSize();
            case SCHNABEL -> ClassicalCommands.schnabel();
            case JOLLY_SEBER -> ClassicalCommands.jollySeber();
            case MANLY_PARR -> ClassicalCommands.manlyParr();
            case BAILEY -> ClassicalCommands.bailey().usingGaps();
            case FISHER_FORD -> ClassicalCommands.fisherFord().usingGaps();
            case JACKSON -> ClassicalCommands.jackson().usingGaps();
            case CATCHABILITY -> ClassicalCommands.catchability();
            case RICHNESS -> ClassicalCommands.richness();
            case DESCRIBE -> DataCommands.describe();
            case CONVERT -> DataCommands.convert();
            case SIMULATE -> SimulateCommand.simulate();
        };
    }
}
