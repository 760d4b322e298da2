namespace Lineweave.Core.Model.Problems;

/// <summary>
/// The noise that one direction of a link adds to its worst channel, in 0.1 nm: that of its amplifiers, and the
/// nonlinear interference of the Gaussian-noise model. Powers, gains and noise figures follow the stock equipment of
/// GNPy 2.12, fully loaded with 76 channels of 32 GBd on a 50 GHz grid.
/// </summary>
internal static class LinkNoise
{
    /// <summary>A photon's energy at 193.9 THz times 12.5 GHz, which is 0.1 nm.</summary>
    private const double QuantumNoiseMw = 1.606e-6;

    // What a channel has on entering the booster, and on leaving the last amplifier.
    private const double BoosterInputDbm = -20;
    private const double DeliveredDbm = 0;

    /// <summary>A span that loses less is padded with an attenuator, ahead of the fibre.</summary>
    private const double LeastSpanLossDb = 10;

    // A span of the reference loss is launched at 0 dBm. Others get a share of the difference, in steps, within limits.
    private const double ReferenceLossDb = 20;
    private const double LaunchSlope = 0.3;
    private const double LaunchStepDb = 0.5;
    private const double LeastLaunchDbm = -2;
    private const double MostLaunchDbm = 3;

    /// <summary>The low amplifier gives less than this.</summary>
    private const double LeastMediumGainDb = 18.5;

    // Between these gains a Raman pump gives the first part, but only in fibre that loses little of the pump's light.
    private const double LeastPumpedGainDb = 25;
    private const double MostPumpedGainDb = 40.5;
    private const double MostPumpedLossDbPerKm = 0.25;
    private const double RamanGainDb = 12;
    private const double RamanNoiseFactor = 0.7943;

    /// <summary>
    /// The Gaussian-noise sum over all channels, per (mW km)², in standard fibre of the default loss.
    /// </summary>
    private const double Interference = 8.80e-7;

    /// <summary>π²/2 times the dispersion of 21.3 ps²/km times the square of the 3.8 THz band, per km.</summary>
    private const double WalkOffPerKm = 1_518;

    /// <summary>Power falls to 1/e over a loss of so many decibels.</summary>
    private static readonly double DecibelsPerNeper = 10 / Math.Log(10);

    private static readonly Amplifier Low = new(FirstStage: 4.257, SecondStage: 8.332, MostFlatGainDb: 16);
    private static readonly Amplifier Medium = new(FirstStage: 3.943, SecondStage: 15.21, MostFlatGainDb: 26);

    public static double Along(SpanRun[] runs)
    {
        var noise = AmplifierNoise(BoosterInputDbm, LaunchDbm(runs[0]), mayPump: false);
        foreach (var (position, run) in runs.Index())
        {
            var arrivalDbm = LaunchDbm(run) - LossDb(run);
            var onwardDbm = position + 1 < runs.Length ? LaunchDbm(runs[position + 1]) : DeliveredDbm;
            var mayPump = run.LossDbPerKm < MostPumpedLossDbPerKm;
            noise += (run.Count - 1) * AmplifierNoise(arrivalDbm, LaunchDbm(run), mayPump);
            noise += AmplifierNoise(arrivalDbm, onwardDbm, mayPump);
            noise += run.Count * NonlinearNoise(run);
        }

        return noise;
    }

    private static double UnpaddedLossDb(SpanRun run) => (run.LossDbPerKm * run.Km) + run.ExtraLossDb;

    private static double LossDb(SpanRun run) => Math.Max(UnpaddedLossDb(run), LeastSpanLossDb);

    private static double LaunchDbm(SpanRun run)
    {
        var steps = Math.Round(LaunchSlope * (LossDb(run) - ReferenceLossDb) / LaunchStepDb);
        return Math.Clamp(steps * LaunchStepDb, LeastLaunchDbm, MostLaunchDbm);
    }

    private static double AmplifierNoise(double inputDbm, double outputDbm, bool mayPump)
    {
        var gainDb = outputDbm - inputDbm;
        var isPumped = mayPump && gainDb is > LeastPumpedGainDb and < MostPumpedGainDb;
        var noiseFactor = isPumped ? PumpedNoiseFactor(gainDb) : NoiseFactor(gainDb);
        return QuantumNoiseMw * noiseFactor / Decibels.ToRatio(inputDbm);
    }

    /// <summary>The medium amplifier stands in for GNPy's stronger ones, which are at most 0.5 dB quieter.</summary>
    private static double NoiseFactor(double gainDb) => (gainDb < LeastMediumGainDb ? Low : Medium).NoiseFactor(gainDb);

    private static double PumpedNoiseFactor(double gainDb) =>
        RamanNoiseFactor + (NoiseFactor(gainDb - RamanGainDb) / Decibels.ToRatio(RamanGainDb));

    /// <summary>Connectors are taken to lie behind the fibre, where they do not lessen it.</summary>
    private static double NonlinearNoise(SpanRun run)
    {
        var paddingDb = LossDb(run) - UnpaddedLossDb(run);
        var powerMw = Decibels.ToRatio(LaunchDbm(run) - paddingDb);
        var shareAbsorbed = 1 - Decibels.ToRatio(-run.LossDbPerKm * run.Km);
        var effectiveKm = shareAbsorbed * DecibelsPerNeper / run.LossDbPerKm;
        var forThisFibre = Efficiency(run.LossDbPerKm) / Efficiency(SignalModel.DefaultLossDbPerKm);
        return Interference * forThisFibre * Math.Pow(powerMw * effectiveKm, 2);
    }

    /// <summary>How the Gaussian-noise sum depends on the fibre's loss.</summary>
    private static double Efficiency(double lossDbPerKm)
    {
        var decayKm = DecibelsPerNeper / lossDbPerKm;
        return Math.Asinh(WalkOffPerKm * decayKm) / decayKm;
    }

    /// <summary>Two stages, each with its noise factor, and between them an attenuator that sets the gain.</summary>
    private sealed record Amplifier(double FirstStage, double SecondStage, double MostFlatGainDb)
    {
        public double NoiseFactor(double gainDb)
        {
            var attenuationDb = Math.Max(MostFlatGainDb - gainDb, 0);
            return FirstStage + (SecondStage / Decibels.ToRatio(gainDb - attenuationDb));
        }
    }
}
