# One image for each service. From the repository's root:
#   docker build -f deploy/Dockerfile --build-arg SERVICE=Gateway -t lineweave/gateway:0.1.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG SERVICE
WORKDIR /source
COPY . .
RUN dotnet publish "services/$SERVICE" --configuration Release --output /app --use-current-runtime --no-self-contained -p:PublishReadyToRun=true \
    && ln -s "Lineweave.$SERVICE" /app/service

# Not Alpine: OR-Tools needs glibc.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
# The base image names a port that the services do not use.
ENV ASPNETCORE_HTTP_PORTS=
USER 1654
ENTRYPOINT ["/app/service"]
