module.exports = (_, { mode }) => ({
  entry: './src/main.js',
  module: {
    rules: [
      {
        test: /\.js$/,
        exclude: /node_modules/,
        loader: 'babel-loader',
        // webpack's mode does not reach Babel by itself.
        options: { envName: mode, plugins: ['ivar-codemod/plugin'], cacheDirectory: true },
      },
    ],
  },
});
