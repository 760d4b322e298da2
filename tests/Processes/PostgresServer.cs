namespace Lineweave.Processes;

/// <summary>A private PostgreSQL on loopback, with its own port and folder. It never touches a system server.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    private const string User = "lineweave";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("lineweave-postgres-");
    private readonly int port = FreePort.Take();
    private bool isRunning;

    public string Password { get; private init; } = Guid.NewGuid().ToString("N");

    public string Endpoint => $"127.0.0.1:{port}";

    public int ProcessId => int.Parse(File.ReadLines(Path.Combine(Data, "postmaster.pid")).First(), null);

    private string Data => Path.Combine(folder.FullName, "data");

    /// <summary>Starts the server, or starts it again with the data and the port that it had.</summary>
    public async Task StartAsync()
    {
        if (!Directory.Exists(Data))
        {
            var passwordFile = Path.Combine(folder.FullName, "password");
            await File.WriteAllTextAsync(passwordFile, Password);
            await HandOverFolderAsync();
            await RunAsync(
                "initdb",
                "-D",
                Data,
                "-U",
                User,
                "-A",
                "scram-sha-256",
                "--pwfile",
                passwordFile,
                "-E",
                "UTF8",
                "--no-sync",
                "--no-locale"
            );
        }

        var options = $"-c listen_addresses=127.0.0.1 -p {port} -c unix_socket_directories='' -c max_connections=300";
        await RunAsync("pg_ctl", "-D", Data, "-l", Path.Combine(folder.FullName, "log"), "-w", "-o", options, "start");
        isRunning = true;
    }

    /// <returns>The new database's connection string.</returns>
    public async Task<string> AddDatabaseAsync()
    {
        var name = $"jobs_{Guid.NewGuid():N}";
        await RunAsync("createdb", "-h", "127.0.0.1", "-p", $"{port}", "-U", User, name);
        return $"Host=127.0.0.1;Port={port};Username={User};Password={Password};Database={name}";
    }

    /// <summary>Copies this server to one that follows it by streaming replication. The caller starts it.</summary>
    public async Task<PostgresServer> CopyToStandbyAsync()
    {
        var standby = new PostgresServer { Password = Password };
        await standby.HandOverFolderAsync();
        string[] source = ["-h", "127.0.0.1", "-p", $"{port}", "-U", User];
        string[] manner = ["--write-recovery-conf", "--checkpoint=fast", "--no-sync"];
        await standby.RunAsync("pg_basebackup", ["-D", standby.Data, .. source, .. manner]);
        return standby;
    }

    /// <summary>Makes a standby the primary.</summary>
    public Task PromoteAsync() => RunAsync("pg_ctl", "-D", Data, "-w", "promote");

    /// <summary>Stops without a checkpoint, as in a crash.</summary>
    public async Task KillAsync()
    {
        if (isRunning)
        {
            await RunAsync("pg_ctl", "-D", Data, "-m", "immediate", "-w", "stop");
            isRunning = false;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        folder.Delete(recursive: true);
    }

    private static string Program(string name)
    {
        string[] homes = ["/usr/lib/postgresql", "/opt/homebrew/opt", "/usr/local/opt"];
        var installed = homes
            .Where(Directory.Exists)
            .SelectMany(Directory.EnumerateDirectories)
            .OrderDescending()
            .Select(version => Path.Combine(version, "bin"));
        return installed
            .Prepend(Environment.GetEnvironmentVariable("LINEWEAVE_TEST_POSTGRES_BIN") ?? "/nowhere")
            .Where(programs => File.Exists(Path.Combine(programs, "initdb")))
            .Select(programs => Path.Combine(programs, name))
            .FirstOrDefault()
            ?? throw new FileNotFoundException(
                "PostgreSQL's initdb was not found. Run scripts/test, or set LINEWEAVE_TEST_POSTGRES_BIN to its folder."
            );
    }

    private async Task HandOverFolderAsync()
    {
        if (Environment.IsPrivilegedProcess)
        {
            await ChildProcess.RunAsync("chown", ["-R", "postgres", folder.FullName]);
        }
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private async Task RunAsync(string name, params string[] arguments)
    {
        string[] command = [Program(name), .. arguments];
        if (Environment.IsPrivilegedProcess)
        {
            command = ["runuser", "-u", "postgres", "--", .. command];
        }

        await using var child = new ChildProcess(
            command[0],
            command[1..],
            [new("PGPASSWORD", Password)],
            folder.FullName
        );
        if (await child.WaitForExitAsync() != 0)
        {
            throw new InvalidOperationException($"Failed: {child}");
        }
    }
}
