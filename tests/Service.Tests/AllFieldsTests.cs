using Lineweave.Core.Tests.Support;
using Lineweave.Mapping;

namespace Lineweave.Service.Tests;

/// <summary>
/// Every field survives the gateway's checks, its store and the queue's messages, beside every other.
/// </summary>
public sealed class AllFieldsTests
{
    /// <summary>Past those of the core's test, so that these are other problems.</summary>
    private const int FirstNumber = 100 * MixedProblems.Combinations;

    [Fact]
    public async Task Every_combination_of_fields_gets_the_design_that_threads_make()
    {
        await using var gateway = await GatewayBench.StartAsync(postgres: null);

        foreach (var number in Enumerable.Range(FirstNumber, MixedProblems.Combinations))
        {
            var spec = MixedProblems.Draw(number);
            var options = new Core.SolveOptions { Seed = (ulong)number };
            var request = new SolveRequest { Problem = spec.ToMessage(), Options = options.ToMessage() };

            var error = await Record.ExceptionAsync(async () =>
            {
                var job = await gateway.SubmitAsync(request);
                var design = await gateway.FinishAsync(job, round => round.Select(GatewayBench.Solve));
                Promises.AssertKept(spec, design.ToModel());
                Assert.Equal(Problems.DesignInProcess(request), design);
            });

            Assert.True(error is null, $"{error}\non {request}");
        }
    }
}
