using Lineweave.Hosting.Bus;
using Microsoft.Extensions.DependencyInjection;

namespace Lineweave.Hosting.Parcels;

/// <summary>
/// Puts together what moves parcels: bytes that are too large, or too often needed, to go in a message.
/// </summary>
internal static class ParcelServices
{
    public static IServiceCollection AddParcels(this IServiceCollection services) =>
        services
            .AddSingleton<ParcelSender>()
            .AddSingleton<ParcelShelf>()
            .AddSingleton<ParcelServer>()
            .AddSingleton<ParcelFetcher>()
            .AddSingleton<ParcelWrapper>()
            .AddSingleton<WorkerAbilities>()
            .AddSingleton<INoticeHandler>(provider => provider.GetRequiredService<WorkerAbilities>());
}
